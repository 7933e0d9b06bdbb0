export { toCsv } from './csv.ts';
export { decodeText } from './decode-text.ts';
export { nameFinder } from './names.ts';
export { counted, fixed, listOf } from './wording.ts';
