export { analyze } from './results/analyze.ts';
export { InputError } from './input-error.ts';
export { parsePlan, type Plan } from './design/plan.ts';
export { readRatings, type RatingsFile } from './reading/read-ratings.ts';
export type { Responses } from './design/responses.ts';
export { reportFiles, type Report } from './report/report-files.ts';
export type { Results } from './results/results.ts';
