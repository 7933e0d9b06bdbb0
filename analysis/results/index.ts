// What the application uses of this folder. It is not public: see ../index.ts for that.
export { analyze } from './analyze.ts';
export { screenListeners, type ListenerVerdict } from './verdicts.ts';
