import type { Matrix } from '../../network/network.ts';
import { createOrthogonalMap } from '../orthogonal-map.ts';
import { sparsityLoss } from '../../measure/sparsity-loss.ts';
import type { DrawFeedback } from './trainable.ts';

export function toRows(entries: Float64Array): Matrix {
  const size = Math.sqrt(entries.length);
  return Array.from({ length: size }, (_, i) => [...entries.subarray(i * size, (i + 1) * size)]);
}

export const drawOrthogonal: DrawFeedback = ({ length: size }, random) => {
  const map = createOrthogonalMap(size);
  const matrix = new Float64Array(size * size);
  return {
    loop: { route: 'matrix' },
    // Section 3.4
    initialWeights: Array.from(matrix, () => (2 * random.uniform() - 1) / Math.sqrt(size)),
    forward(weights, coefficients) {
      matrix.set(map.forward(weights));
      coefficients.set(matrix);
      return sparsityLoss(matrix);
    },
    backward(gradient, sparsityWeight) {
      sparsityLoss(matrix, gradient, sparsityWeight);
      gradient.set(map.backward(gradient));
    },
    toFeedback: (coefficients) => ({ type: 'orthogonal', matrix: toRows(coefficients) }),
  };
};
