/** What a network may be, whether it is read from a file, trained or rendered. */
export const networkLimits = {
  minLines: 2,
  maxLines: 64,
  maxDelaySamples: 1_000_000,
  maxScatteringMatrices: 16,
  maxAllpasses: 64,
  /** Nearer to 1, a section would ring for longer than the reverb. */
  maxAllpassGain: 0.95,
  maxGain: 1_000_000,
  minSampleRate: 8000,
  maxSampleRate: 384_000,
  /** The most samples that one rendering may have, over all its channels. */
  maxRenderedSamples: 120_000_000,
  maxLossCurves: 16,
  maxLossValues: 100_000,
  /** How far UᵀU may be from I: enough for float32, or for entries printed to four decimals. */
  orthogonalityTolerance: 2e-4,
} as const;
