import FFT from 'fft.js';

/**
 * ‖h‖₂/‖h‖₁ of the impulse response whose spectrum is given at bins 0 … M, with M a power of two.
 * Few strong echoes make it large.
 */
export function createTimeSparsity(bins: number) {
  const length = 2 * bins;
  const fft = new FFT(length);
  const signal = new Float64Array(length);
  const spectrum = new Float64Array(2 * length);

  return {
    /** ∂loss/∂Re H and ∂loss/∂Im H in turn for each bin, after `backward`. */
    slopes: spectrum,

    // By way of Hartley's transform, Re − Im, real FFTs serve in both directions.
    forward(re: Float64Array, im: Float64Array): number {
      for (let k = 0; k <= bins; k++) signal[k] = (re[k] - im[k]) / length;
      for (let k = 1; k < bins; k++) signal[length - k] = (re[k] + im[k]) / length;
      fft.realTransform(spectrum, signal);
      for (let n = 0; n <= bins; n++) signal[n] = spectrum[2 * n] - spectrum[2 * n + 1];
      for (let n = 1; n < bins; n++) signal[length - n] = spectrum[2 * n] + spectrum[2 * n + 1];
      const { sum, sumOfSquares } = norms(signal);
      return Math.sqrt(sumOfSquares) / sum;
    },

    backward(): void {
      const { sum, sumOfSquares } = norms(signal);
      // Each bin but the first and the last stands for its mirror image too.
      const scale = Math.sqrt(sumOfSquares) / sum / bins;
      for (let n = 0; n < length; n++) {
        signal[n] = scale * (signal[n] / sumOfSquares - Math.sign(signal[n]) / sum);
      }
      fft.realTransform(spectrum, signal);
      spectrum[0] /= 2;
      spectrum[length] /= 2;
    },
  };
}

function norms(signal: Float64Array) {
  let sum = 0;
  let sumOfSquares = 0;
  for (let n = 0; n < signal.length; n++) {
    sum += Math.abs(signal[n]);
    sumOfSquares += signal[n] * signal[n];
  }
  return { sum, sumOfSquares };
}
