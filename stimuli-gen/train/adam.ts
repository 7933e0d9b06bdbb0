const meanDecay = 0.9;
const squareDecay = 0.999;
const epsilon = 1e-8;

/** Adam (Kingma and Ba, 2015) with PyTorch's defaults. Each call moves `weights` one step. */
export function createAdam(
  weights: Float64Array,
): (gradient: Float64Array, learningRate: number) => void {
  const mean = new Float64Array(weights.length);
  const meanSquare = new Float64Array(weights.length);
  let meanBias = 1;
  let squareBias = 1;
  return (gradient, learningRate) => {
    meanBias *= meanDecay;
    squareBias *= squareDecay;
    for (let i = 0; i < weights.length; i++) {
      mean[i] += (1 - meanDecay) * (gradient[i] - mean[i]);
      meanSquare[i] += (1 - squareDecay) * (gradient[i] * gradient[i] - meanSquare[i]);
      const scale = Math.sqrt(meanSquare[i] / (1 - squareBias)) + epsilon;
      weights[i] -= (learningRate * mean[i]) / (1 - meanBias) / scale;
    }
  };
}
