import type { Network } from '../network/network.ts';
import { homogeneousResponse } from '../network/attenuation.ts';

const windowSamples = 1024;
const hopSamples = 500;
const searchSeconds = 5;
const mixedDensity = 0.9;
/** erfc(1/√2): the share of Gaussian noise that lies beyond one standard deviation. */
const gaussianShare = 0.3173105078629141;

/** A Hann window whose weights sum to 1. */
const weights = new Float64Array(windowSamples).map(
  (_, n) => (1 - Math.cos((2 * Math.PI * n) / (windowSamples - 1))) / (windowSamples - 1),
);

/** The centre of each window, and the echo density under it. */
export interface EchoDensity {
  readonly timesS: readonly number[];
  readonly values: readonly number[];
}

function densityUnderWindow(samples: Float32Array): number {
  let power = 0;
  for (let n = 0; n < windowSamples; n++) power += weights[n] * samples[n] * samples[n];
  let share = 0;
  for (let n = 0; n < windowSamples; n++) if (samples[n] * samples[n] > power) share += weights[n];
  return share / gaussianShare;
}

/** Abel and Huang's profile: near 0 for single echoes, and 1 for Gaussian noise. */
export function echoDensityOf(signal: Float32Array, sampleRate: number): EchoDensity {
  const timesS = [];
  const values = [];
  for (let start = 0; start + windowSamples <= signal.length; start += hopSamples) {
    timesS.push((start + windowSamples / 2) / sampleRate);
    values.push(densityUnderWindow(signal.subarray(start)));
  }
  return { timesS, values };
}

/** The profile of the first 5 s of the lossless response. */
export function echoDensity(network: Network): EchoDensity {
  const { sampleRate } = network;
  const response = homogeneousResponse(network, Infinity, searchSeconds * sampleRate);
  return echoDensityOf(response, sampleRate);
}

export function firstMixedTimeS({ timesS, values }: EchoDensity): number | null {
  return timesS.find((_, index) => values[index] >= mixedDensity) ?? null;
}

/** When the lossless response first has an echo density of 0.9, or null if not within 5 s. */
export function mixingTimeS(network: Network): number | null {
  return firstMixedTimeS(echoDensity(network));
}
