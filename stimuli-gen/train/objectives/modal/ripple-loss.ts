import type { SpectralProblem } from '../../spectral-loss.ts';
import { createOutputSpectrum } from '../output-spectrum.ts';

/** The logarithm of the ripple over a batch of `count` bins. It fills `gradient`, if given. */
export function createRippleLoss(problem: SpectralProblem, count: number) {
  const spectrum = createOutputSpectrum(problem, count);
  const { re, im } = spectrum;
  return (coefficients: Float64Array, batch: Int32Array, gradient?: Float64Array): number => {
    spectrum.forward(coefficients, batch);
    let mean = 0;
    let meanSquare = 0;
    for (let bin = 0; bin < count; bin++) {
      const power = re[bin] * re[bin] + im[bin] * im[bin];
      mean += Math.sqrt(power) / count;
      meanSquare += power / count;
    }
    const ripple = 1 - mean ** 2 / meanSquare;
    if (gradient) {
      const ratio = mean / meanSquare;
      for (let bin = 0; bin < count; bin++) {
        const magnitude = Math.sqrt(re[bin] * re[bin] + im[bin] * im[bin]) + Number.EPSILON;
        const slope = ((2 * ratio) / (ripple * count)) * (ratio - 1 / magnitude);
        re[bin] *= slope;
        im[bin] *= slope;
      }
      spectrum.backward(coefficients, batch, gradient);
    }
    return Math.log(ripple);
  };
}
