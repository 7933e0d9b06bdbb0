// What the application uses of this folder. It is not public: see ../index.ts for that.
export { parsePlan, planSchema, type Plan } from './plan.ts';
export type { Choice, Responses } from './responses.ts';
export { nameFinder } from './spellings.ts';
export { limits } from '../limits.ts';
