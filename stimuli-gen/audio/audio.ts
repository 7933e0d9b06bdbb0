/** Sampled sound with full scale at ±1. All channels have the same length. */
export interface Audio {
  readonly sampleRate: number;
  readonly channels: readonly Float32Array[];
}
