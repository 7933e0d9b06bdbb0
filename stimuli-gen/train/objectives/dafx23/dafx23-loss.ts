import type { SpectralProblem } from '../../spectral-loss.ts';
import { createOutputSpectrum } from '../output-spectrum.ts';
import { createTimeSparsity } from './time-sparsity.ts';

const outputWeight = 2;

/**
 * Sums the error of |H| against 1, squared below it and to the fourth power above, since peaks are
 * heard more than dips. `slopes` gets `weight` times ∂error/∂H as a multiple of H.
 */
function sumErrors(
  { re, im }: { readonly re: ArrayLike<number>; readonly im: ArrayLike<number> },
  [first, end]: readonly [number, number],
  gain: number,
  weight: number,
  slopes: Float32Array,
): number {
  let sum = 0;
  for (let at = first; at < end; at++) {
    const magnitude = Math.abs(gain) * Math.sqrt(re[at] * re[at] + im[at] * im[at]);
    const error = magnitude - 1;
    const above = Number(error > 0);
    const steepening = 1 + above * (error * error - 1);
    sum += steepening * error * error;
    slopes[at] = (weight * (2 + 2 * above) * steepening * error) / (magnitude + Number.EPSILON);
  }
  return weight * sum;
}

/** The loss of Dal Santo et al. (DAFx 2023) on bins 0 … usedBins. It fills `gradient`, if given. */
export function createDafx23Loss(
  problem: SpectralProblem,
  usedBins: number,
  temporalWeight: number,
) {
  const size = problem.delays.length;
  // The inverse transform takes the last bin for its Nyquist frequency.
  const count = usedBins + 1;
  const everyBin = new Int32Array(count).map((_, bin) => bin);
  const spectrum = createOutputSpectrum(problem, count);
  const { re, im, states } = spectrum;
  const timeSparsity = createTimeSparsity(usedBins);
  const [channelSlopes, outputSlopes] = [new Float32Array(size * count), new Float32Array(count)];

  return (coefficients: Float64Array, gradient?: Float64Array) => {
    spectrum.forward(coefficients, everyBin);
    let spectral = sumErrors(spectrum, [0, count], 1, outputWeight / count, outputSlopes);
    for (let line = 0; line < size; line++) {
      const range = [line * count, (line + 1) * count] as const;
      spectral += sumErrors(states, range, coefficients[size + line], 1 / count, channelSlopes);
    }
    const temporal = temporalWeight * timeSparsity.forward(re, im);
    if (gradient) {
      timeSparsity.backward();
      for (let bin = 0; bin < count; bin++) {
        re[bin] = outputSlopes[bin] * re[bin] + temporalWeight * timeSparsity.slopes[2 * bin];
        im[bin] = outputSlopes[bin] * im[bin] + temporalWeight * timeSparsity.slopes[2 * bin + 1];
      }
      spectrum.backward(coefficients, everyBin, gradient, channelSlopes);
    }
    return { total: spectral + temporal, spectral, temporal };
  };
}
