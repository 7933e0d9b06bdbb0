export { limits } from '../limits.ts';
export type { ResponseScale } from './dataset.ts';
export type { MetricTable } from './metric-table.ts';
export { parsePlan, planSchema, type Plan } from './plan.ts';
export type { ResponseKind } from './responses.ts';
