export { analyzeDataset } from './analyze.ts';
export { asksForContact } from './privacy.ts';
export { sessionVerdicts } from './verdicts.ts';
export { assumptionsFrom, listenersNeeded, powerWith, type Assumptions } from './panel-size.ts';
export { pairsAmong } from './rated-trials.ts';
