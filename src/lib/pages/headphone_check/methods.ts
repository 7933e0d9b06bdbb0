// Two ways to tell headphones from loudspeakers. Each sound is three intervals, of which one is the
// answer, and the cue that marks it is lost when the two channels mix in the air or in the device.
import FFT from 'fft.js';
import { rootMeanSquare } from 'simple-statistics';
import type { Audio } from '../../../../stimuli-gen/audio/index.ts';
import type { Random } from '../../../../stimuli-gen/random.ts';

type Interval = readonly [left: Float32Array, right: Float32Array];

export interface Method {
  readonly name: string;
  readonly rightToPass: number;
  readonly attempts: number;
  readonly isHeardOnce: boolean;
  /** The interval that is the answer, and then the two others. */
  intervals(sampleRate: number, random: Random): Interval[];
  /** For simulated listeners: highest in the interval that somebody on headphones would pick. */
  cue(interval: Interval): number;
}

const intervalS = 1;
const gapS = 0.5;
/** Of each channel: −26 dB re full scale, so that two are about as loud as a matched stimulus. */
const level = 0.05;

function withRamps(samples: Float32Array, rampLength: number): Float32Array {
  return samples.map((sample, n) => {
    const fromEdge = Math.min(n, samples.length - 1 - n) / rampLength;
    return fromEdge < 1 ? sample * Math.sin((Math.PI / 2) * fromEdge) ** 2 : sample;
  });
}

/** White noise, which has the band of 600 Hz ± 6% inverted in the right ear if it hides the tone. */
function noise(sampleRate: number, random: Random, hidesTone: boolean): Interval {
  const length = intervalS * sampleRate;
  const fft = new FFT(2 ** Math.ceil(Math.log2(length)));
  const white = Float32Array.from({ length: fft.size }, () => level * random.normal());
  const cut = (samples: Float32Array) => withRamps(samples.subarray(0, length), 0.01 * sampleRate);
  const left = cut(white);
  if (!hidesTone) return [left, left];

  const [spectrum, inverted] = [new Float64Array(2 * fft.size), new Float64Array(2 * fft.size)];
  fft.realTransform(spectrum, white);
  fft.completeSpectrum(spectrum);
  const isInBand = (bin: number) =>
    Math.abs((Math.min(bin, fft.size - bin) * sampleRate) / fft.size - 600) <= 36;
  fft.inverseTransform(
    inverted,
    spectrum.map((part, at) => (isInBand(at >> 1) ? -part : part)),
  );
  return [left, cut(white.map((_, n) => inverted[2 * n]))];
}

function tone(sampleRate: number): Float32Array {
  const samples = new Float32Array(intervalS * sampleRate).map(
    (_, n) => level * Math.SQRT2 * Math.sin((2 * Math.PI * 200 * n) / sampleRate),
  );
  return withRamps(samples, 0.1 * sampleRate);
}

export const methods = {
  // Milne et al. (2020)
  huggins: {
    name: 'Huggins pitch',
    rightToPass: 6,
    attempts: 2,
    isHeardOnce: false,
    intervals: (sampleRate, random) =>
      [true, false, false].map((hidesTone) => noise(sampleRate, random, hidesTone)),
    cue: ([left, right]) => rootMeanSquare([...left].map((sample, n) => sample - right[n])),
  },
  // Woods et al. (2017). Over loudspeakers the tone in antiphase cancels, and seems the quietest.
  antiphase: {
    name: 'antiphase tones',
    rightToPass: 5,
    attempts: 1,
    isHeardOnce: true,
    intervals(sampleRate) {
      const loud = tone(sampleRate);
      const [soft, inverted] = [10 ** (-6 / 20), -1].map((gain) => loud.map((x) => gain * x));
      return [
        [soft, soft],
        [loud, loud],
        [loud, inverted],
      ];
    },
    cue: ([left, right]) => -rootMeanSquare([...left, ...right]),
  },
} satisfies Record<string, Method>;

const startOf = (index: number, sampleRate: number) =>
  Math.round(index * (intervalS + gapS) * sampleRate);

/** A sound whose answer is the interval with this index. */
export function soundOf(method: Method, answer: number, sampleRate: number, random: Random): Audio {
  const [target, ...others] = method.intervals(sampleRate, random);
  const intervals = random.shuffle(others).toSpliced(answer, 0, target);
  const channels = [0, 1].map((ear) => {
    const samples = new Float32Array(startOf(2, sampleRate) + intervalS * sampleRate);
    intervals.forEach((interval, index) => samples.set(interval[ear], startOf(index, sampleRate)));
    return samples;
  });
  return { sampleRate, channels };
}

/** The index of the interval in which the cue is strongest. */
export function heardAnswer(method: Method, { channels, sampleRate }: Audio): number {
  const cues = [0, 1, 2].map((index) => {
    const start = startOf(index, sampleRate);
    const [left, right] = channels.map((all) =>
      all.subarray(start, start + intervalS * sampleRate),
    );
    return method.cue([left, right]);
  });
  return cues.indexOf(Math.max(...cues));
}
