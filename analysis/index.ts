export { analyze } from './analyze.ts';
export { InputError } from './input-error.ts';
export { parsePlan, type Plan } from './ratings/plan.ts';
export { readRatings, type RatingsFile } from './ratings/read-ratings.ts';
export type { Responses } from './ratings/responses.ts';
export { reportFiles, type Report } from './report/report-files.ts';
export type { Results } from './results/results.ts';
