import type { TrainedLoop } from './feedback/trainable.ts';

/** What stays fixed while a network trains. */
export interface SpectralProblem {
  readonly delays: readonly number[];
  readonly loop: TrainedLoop;
  readonly gamma: number;
  /** M of equation 10: bin k lies at the angle πk/M. */
  readonly bins: number;
}

/**
 * Both spectral terms of equation 18, averaged over the bins of `batch`, and the mean of |H|².
 * `coefficients` holds b, then c, then the feedback's; `gradient`, if given, is filled alike.
 */
export type SpectralLoss = (
  coefficients: Float64Array,
  batch: Int32Array,
  gradient?: Float64Array,
) => { readonly loss: number; readonly meanPower: number };
