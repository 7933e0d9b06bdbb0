/**
 * The sparsity loss of equation 18 for a flat N × N matrix. Where `gradient` is given, `weight`
 * times ∂loss/∂U is added to it.
 */
export function sparsityLoss(matrix: Float64Array, gradient?: Float64Array, weight = 1): number {
  const size = Math.sqrt(matrix.length);
  const scale = 1 / (size * (1 - Math.sqrt(size)));
  let sum = 0;
  for (let i = 0; i < matrix.length; i++) {
    sum += Math.abs(matrix[i]);
    if (gradient) gradient[i] += weight * scale * Math.sign(matrix[i]);
  }
  return scale * (sum - size * Math.sqrt(size));
}
