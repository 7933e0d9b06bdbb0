// What the application uses of this folder. It is not public: see ../index.ts for that.
export { decodeText } from './decode-text.ts';
export { counted, fixed } from './wording.ts';
export { areNumbers } from './numbers.ts';
