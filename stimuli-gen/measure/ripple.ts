import type { Network } from '../network/network.ts';
import { homogeneousResponse } from '../network/attenuation.ts';
import { measuringGamma } from './magnitude-response.ts';
import { powerSpectrum } from './power-spectrum.ts';

const bins = 48_000;
const samplesPer60Db = -3 / Math.log10(measuringGamma);

/**
 * 1 − mean(|H|)² / mean(|H|²) on [0, π): 0 is flat, and Gaussian noise gives 0.215. It is NaN for
 * a silent network. H comes from the impulse response, at N² operations a sample, not N³ a bin.
 */
export function ripple(network: Network): number {
  // The last line's first echo is unattenuated; 120 dB later nothing counts.
  const samples = Math.ceil(Math.max(...network.delays) + 2 * samplesPer60Db);
  const response = homogeneousResponse(network, samplesPer60Db / network.sampleRate, samples);
  let sum = 0;
  let sumOfSquares = 0;
  const powers = powerSpectrum(response, bins);
  for (let bin = 0; bin < bins; bin++) {
    sum += Math.sqrt(powers[bin]);
    sumOfSquares += powers[bin];
  }
  return 1 - sum ** 2 / (bins * sumOfSquares);
}
