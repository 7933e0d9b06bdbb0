import { sparsityLoss } from '../../measure/sparsity-loss.ts';
import type { DrawFeedback } from './trainable.ts';

/** Section 4.3: U = I − 2vvᵀ, where v is the weights scaled to unit length. */
export const drawHouseholder: DrawFeedback = ({ length: size }, random) => {
  const vector = new Float64Array(size);
  const matrix = new Float64Array(size * size);
  const matrixGradient = new Float64Array(size * size);
  let norm = 1;
  return {
    loop: { route: 'reflection' },
    initialWeights: Array.from(vector, () => random.normal() / Math.sqrt(size)),
    forward(weights, coefficients) {
      norm = Math.hypot(...weights);
      for (let i = 0; i < size; i++) vector[i] = weights[i] / norm;
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < size; j++) matrix[i * size + j] = -2 * vector[i] * vector[j];
        matrix[i * size + i] += 1;
      }
      coefficients.set(vector);
      return sparsityLoss(matrix);
    },
    backward(gradient, sparsityWeight) {
      sparsityLoss(matrix, matrixGradient.fill(0), sparsityWeight);
      let alongVector = 0;
      for (let i = 0; i < size; i++) {
        // The matrix and its gradient are symmetric, so row i counts for column i too.
        for (let j = 0; j < size; j++) gradient[i] -= 4 * matrixGradient[i * size + j] * vector[j];
        alongVector += gradient[i] * vector[i];
      }
      for (let i = 0; i < size; i++) gradient[i] = (gradient[i] - alongVector * vector[i]) / norm;
    },
    toFeedback: (coefficients) => ({ type: 'householder', vector: [...coefficients] }),
  };
};
