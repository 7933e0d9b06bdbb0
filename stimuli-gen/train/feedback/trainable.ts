import type { Feedback } from '../../network/network.ts';
import type { Random } from '../../random.ts';

/** How the kernel closes the loop: through K matrices, or through one reflection. */
export type TrainedLoop =
  | { readonly route: 'matrix' | 'reflection' }
  /** The K + 1 delay vectors of equation 23. */
  | {
      readonly route: 'cascade';
      readonly stageDelays: readonly (readonly number[])[];
      readonly inputFirst: boolean;
    };

/**
 * Feedback as the optimizer sees it. Unconstrained *weights* map to as many *coefficients*: the
 * entries of orthogonal matrices, or of a unit vector.
 */
export interface TrainableFeedback {
  readonly loop: TrainedLoop;
  /** The lines' delays, if they are not the ones asked for. */
  readonly delays?: readonly number[];
  readonly initialWeights: readonly number[];
  /** Fills in the coefficients and returns their sparsity loss. */
  forward(weights: Float64Array, coefficients: Float64Array): number;
  /**
   * At the point of the last `forward`, adds the weighted sparsity loss's gradient to that of the
   * coefficients, and turns the sum into the gradient of the weights, in place.
   */
  backward(gradient: Float64Array, sparsityWeight: number): void;
  toFeedback(coefficients: Float64Array): Feedback;
}

export type DrawFeedback = (delays: readonly number[], random: Random) => TrainableFeedback;
