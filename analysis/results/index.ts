export { analyzeDataset } from './analyze.ts';
export { asksForContact } from './privacy.ts';
export { sessionVerdicts } from './verdicts.ts';
