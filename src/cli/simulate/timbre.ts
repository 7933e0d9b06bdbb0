// A crude stand-in for hearing. It compares statistics rather than samples, so another draw of the
// same noise counts as near.
import FFT from 'fft.js';
import { mean, rootMeanSquare } from 'simple-statistics';
import type { Audio } from '../../../stimuli-gen/audio/index.ts';

const fftSize = 2 ** 16;
const bandEdgesHz = [250, 500, 1000, 2000, 4000, 8000, 16000];
const floorDb = -50;
const fft = new FFT(fftSize);

/** For each octave: its share of the energy, and how peaked its spectrum is, both in dB. */
export interface Timbre {
  readonly levelsDb: readonly number[];
  readonly peakinessDb: readonly number[];
}

const toDb = (power: number) => 10 * Math.log10(power + 1e-30);

export function timbreOf({ channels: [samples], sampleRate }: Audio): Timbre {
  const [input, spectrum] = [new Float64Array(fftSize), new Float64Array(2 * fftSize)];
  input.set(samples.subarray(0, fftSize));
  fft.realTransform(spectrum, input);
  const bins = bandEdgesHz.map((hz) => Math.round(fftSize * Math.min(0.5, hz / sampleRate)));
  const bands = bins.slice(1).map((end, band) =>
    Array.from({ length: Math.max(1, end - bins[band]) }, (_, offset) => {
      const bin = bins[band] + offset;
      return spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2;
    }),
  );
  const totalDb = toDb(mean(bands.map(mean)));
  return {
    levelsDb: bands.map((powers) => Math.max(floorDb, toDb(mean(powers)) - totalDb)),
    peakinessDb: bands.map((powers) => toDb(mean(powers)) - mean(powers.map(toDb))),
  };
}

/** White noise. Its power in each bin is exponentially distributed, which makes it 2.5 dB peaked. */
export const colorless: Timbre = {
  levelsDb: bandEdgesHz.slice(1).map(() => 0),
  peakinessDb: bandEdgesHz.slice(1).map(() => 2.5),
};

/** 1 for the same timbre, falling towards 0. Each numbered aspect heeds one octave alone. */
export function likeness(first: Timbre, second: Timbre, aspect?: number): number {
  const octaves = [...first.levelsDb.keys()];
  const heeded = aspect === undefined ? octaves : [aspect % octaves.length];
  const apartDb = (kind: keyof Timbre) =>
    rootMeanSquare(heeded.map((band) => first[kind][band] - second[kind][band]));
  const distance = Math.hypot(apartDb('levelsDb') / 6, apartDb('peakinessDb') / 1.5);
  // The curve is flat near 0, so that a near copy rates like the reference, and falls slowly, so
  // that poor sounds still differ.
  return 1 / (1 + distance ** 2 / (1 + distance));
}
