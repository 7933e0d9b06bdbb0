/** How long a lossless response is given to mix. */
export const mixingSearchS = 5;
const windowSamples = 1024;
const hopSamples = 500;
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
  // A branch here would be mispredicted for every third sample.
  for (let n = 0; n < windowSamples; n++) share += +(samples[n] * samples[n] > power) * weights[n];
  return share / gaussianShare;
}

function* densities(signal: Float32Array, sampleRate: number) {
  for (let start = 0; start + windowSamples <= signal.length; start += hopSamples) {
    const timeS = (start + windowSamples / 2) / sampleRate;
    yield { timeS, value: densityUnderWindow(signal.subarray(start)) };
  }
}

/** Abel and Huang's profile: near 0 for single echoes, and 1 for Gaussian noise. */
export function echoDensityOf(signal: Float32Array, sampleRate: number): EchoDensity {
  const windows = [...densities(signal, sampleRate)];
  return { timesS: windows.map(({ timeS }) => timeS), values: windows.map(({ value }) => value) };
}

/** When a lossless response first has an echo density of 0.9, or null if it never has. */
export function mixingTimeS(response: Float32Array, sampleRate: number): number | null {
  for (const { timeS, value } of densities(response, sampleRate)) {
    if (value >= mixedDensity) return timeS;
  }
  return null;
}
