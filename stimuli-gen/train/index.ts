// What the application uses of this folder. It is not public: see ../index.ts for that.
export { comparedMethods } from './comparison/methods.ts';
export {
  comparisonTables,
  methodName,
  type MeasuredRun,
  type Measures,
} from './comparison/tables.ts';
export { resolveSettings, type TrainingSettings } from './settings.ts';
export { loadTfjs } from './tfjs/backend.ts';
export { trainNetworks, type TrainedNetwork } from './train.ts';
