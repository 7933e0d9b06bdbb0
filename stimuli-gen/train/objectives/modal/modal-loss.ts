import type { SpectralProblem } from '../../spectral-loss.ts';
import { createExcitationLoss } from './excitation-loss.ts';
import { createRippleLoss } from './ripple-loss.ts';

export interface ModalTerms {
  readonly total: number;
  readonly excitation: number;
  readonly ripple: number;
}

export interface ModalLoss {
  /** How many random bins a batch must hold. */
  readonly batchSize: number;
  /** It does not change when b or c is scaled. `gradient`, if given, is filled. */
  evaluate(coefficients: Float64Array, batch: Int32Array, gradient?: Float64Array): ModalTerms;
}

/** The kernel solves this many bins at once. */
const tile = 16;

/** The loss on about `modes` random modes, and on half as many bins for the ripple. */
export function createModalLoss(problem: SpectralProblem, modes: number): ModalLoss {
  const size = problem.delays.length;
  const perLine = tile * Math.ceil(modes / size / tile);
  const excitationLoss = createExcitationLoss(problem, perLine);
  const rippleBins = modes / 2;
  const rippleLoss = createRippleLoss(problem, rippleBins);
  return {
    batchSize: rippleBins + size * perLine,
    evaluate(coefficients, batch, gradient) {
      const ripple = rippleLoss(coefficients, batch.subarray(0, rippleBins), gradient);
      const excitation = excitationLoss(coefficients, batch.subarray(rippleBins), gradient);
      return { total: excitation + ripple, excitation, ripple };
    },
  };
}
