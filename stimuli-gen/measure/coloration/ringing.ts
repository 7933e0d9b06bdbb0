import { fftOfSize, fftSizeFor } from '../../audio/fft.ts';
import { createScratch } from '../../scratch.ts';

/** The ear's time scale: a repetition counts less the later it comes. */
export const ringingMemoryS = 0.2;
/** Lags beyond this weigh under 10⁻³. */
const longestLagS = 7 * ringingMemoryS;
const scratch = createScratch();

/** Σ x(n)·x(n + τ), which is right for the first `lags` lags. It lasts until the next transform. */
function autocorrelation(signal: Float64Array, lags: number): Float64Array {
  const fft = fftOfSize(fftSizeFor(signal.length + lags));
  const spectrum = fft.forward(signal);
  for (let at = 0; at < spectrum.length; at += 2) {
    spectrum[at] = spectrum[at] ** 2 + spectrum[at + 1] ** 2;
    spectrum[at + 1] = 0;
  }
  return fft.inverse(spectrum);
}

/**
 * The squared autocorrelation that white noise has by chance under falling weights w:
 * Σ w²(n)·w²(n + τ) / (Σ w²)². As w is exponential, w²(n + τ) is w²(n)·w²(τ).
 */
export function chanceCorrelation(
  weights: Float64Array,
  chance: Float64Array = new Float64Array(weights.length),
): Float64Array {
  let energy = 0;
  for (let n = 0; n < weights.length; n++) energy += weights[n] ** 2;
  for (let lag = weights.length - 1, overlap = 0; lag >= 0; lag--) {
    overlap += (weights[weights.length - 1 - lag] ** 2) ** 2;
    chance[lag] = (weights[lag] ** 2 * overlap) / energy ** 2;
  }
  return chance;
}

/** How much more the weighted excerpt repeats itself than noise does: the spectrum's unevenness. */
export function ringing(excerpt: Float32Array, weights: Float64Array, sampleRate: number): number {
  const lags = Math.min(excerpt.length, Math.round(longestLagS * sampleRate));
  const weighted = scratch(weights.length);
  for (let n = 0; n < weighted.length; n++) weighted[n] = weights[n] * excerpt[n];
  const correlation = autocorrelation(weighted, lags);
  const chance = chanceCorrelation(weights, scratch(weights.length));
  const fading = Math.exp(-1 / (ringingMemoryS * sampleRate));
  let sum = 0;
  for (let lag = 1, memory = fading; lag < lags; lag++, memory *= fading) {
    sum += ((correlation[lag] / correlation[0]) ** 2 - chance[lag]) * memory;
  }
  return Math.max(0, 2 * sum);
}
