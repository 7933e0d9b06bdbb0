// What the application uses of this folder. It is not public: see ../index.ts for that.
export { delayWarnings } from './delay-warnings.ts';
export { isInputFirst } from './feedback/index.ts';
export { firstEchoSamples } from './first-echo.ts';
export { formatJson } from './format-json.ts';
export { reverberate } from './kernel/reverberate.ts';
export { networkLimits } from './limits.ts';
export {
  formatNetwork,
  parseNetworkFile,
  type NetworkFile,
  type TrainingRecord,
} from './network-file.ts';
export type { Network } from './network.ts';
