import { fftOfSize } from './fft-of-size.ts';

/** The ear's time scale: a repetition counts less the later it comes. */
export const ringingMemoryS = 0.2;
/** Lags beyond this weigh under 10⁻³. */
const longestLagS = 7 * ringingMemoryS;

/** Σ x(n)·x(n + τ) for the first `lags` lags, divided by the value at 0. */
function autocorrelation(signal: Float64Array, lags: number): Float64Array {
  const size = 2 ** Math.ceil(Math.log2(signal.length + lags));
  const fft = fftOfSize(size);
  const [padded, spectrum] = [new Float64Array(size), new Float64Array(2 * size)];
  padded.set(signal);
  fft.realTransform(spectrum, padded);
  for (let bin = 0; bin <= size / 2; bin++) {
    padded[bin] = padded[(size - bin) % size] = spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2;
  }
  // The power spectrum is real and even, so the forward transform inverts it.
  fft.realTransform(spectrum, padded);
  return new Float64Array(lags).map((_, lag) => spectrum[2 * lag] / spectrum[0]);
}

/**
 * The squared autocorrelation that white noise has by chance under falling weights w:
 * Σ w²(n)·w²(n + τ) / (Σ w²)². As w is exponential, w²(n + τ) is w²(n)·w²(τ).
 */
export function chanceCorrelation(weights: Float64Array): Float64Array {
  const chance = new Float64Array(weights.length);
  const energy = weights.reduce((sum, weight) => sum + weight ** 2, 0);
  for (let lag = weights.length - 1, overlap = 0; lag >= 0; lag--) {
    overlap += weights[weights.length - 1 - lag] ** 4;
    chance[lag] = (weights[lag] ** 2 * overlap) / energy ** 2;
  }
  return chance;
}

/** How much more the weighted excerpt repeats itself than noise does: the spectrum's unevenness. */
export function ringing(excerpt: Float32Array, weights: Float64Array, sampleRate: number): number {
  const lags = Math.min(excerpt.length, Math.round(longestLagS * sampleRate));
  const weighted = weights.map((weight, n) => weight * excerpt[n]);
  const correlation = autocorrelation(weighted, lags);
  const chance = chanceCorrelation(weights);
  let sum = 0;
  for (let lag = 1; lag < lags; lag++) {
    sum += (correlation[lag] ** 2 - chance[lag]) * Math.exp(-lag / (ringingMemoryS * sampleRate));
  }
  return Math.max(0, 2 * sum);
}
