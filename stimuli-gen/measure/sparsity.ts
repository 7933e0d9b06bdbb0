import { feedbackCascade } from '../network/feedback/index.ts';
import type { Network } from '../network/network.ts';
import { sparsityLoss } from './sparsity-loss.ts';

/** Equation 18, averaged over the stages: 0 is as dense as a Hadamard matrix, 1 a permutation. */
export function sparsity({ feedback }: Network): number {
  const { matrices } = feedbackCascade(feedback);
  const losses = matrices.map((matrix) => sparsityLoss(Float64Array.from(matrix.flat())));
  return losses.reduce((sum, loss) => sum + loss) / losses.length;
}
