// The example study's sounds: two synthetic items, each with three flaws of different kinds.
import { amplify, encodeWav, peakOf } from '../../../../stimuli-gen/audio/index.ts';
import { createRandom, type Random } from '../../../../stimuli-gen/random.ts';

const sampleRate = 48_000;
const seconds = 3;
const firstNoteS = 0.05;
const noteS = 0.25;
const peak = 0.5;
const combDelaySamples = 150;

/** A note's sample at `t` seconds after its start. */
type Note = (t: number, random: Random) => number;

const sine = (cycles: number) => Math.sin(2 * Math.PI * cycles);

function pluck(semitones: number): Note {
  const hz = 220 * 2 ** (semitones / 12);
  return (t) => {
    let sample = 0;
    for (let partial = 1; partial <= 24; partial++) {
      sample += (sine(partial * hz * t) * Math.exp(-(5 + partial / 2) * t)) / partial;
    }
    return sample;
  };
}

const kick: Note = (t) => sine(55 * t + 3 * (1 - Math.exp(-40 * t))) * Math.exp(-14 * t);
const snare: Note = (t, random) =>
  (0.4 * sine(190 * t) + 0.2 * random.normal()) * Math.exp(-22 * t);
const hat: Note = (t, random) => 0.1 * random.normal() * Math.exp(-60 * t);

const items = {
  strings: [0, 4, 7, 12, 9, 5, 7, 0].map(pluck),
  drums: [kick, hat, snare, hat, kick, kick, snare, hat, kick, hat, snare],
};

type Flaw = (samples: Float32Array, random: Random) => Float32Array;

const conditions: Record<string, Flaw> = {
  reference: (samples) => samples,
  hiss: (samples, random) => samples.map((sample) => sample + 0.001 * random.normal()),
  comb: (samples) =>
    samples.map((sample, n) => sample + 0.9 * (samples[n - combDelaySamples] ?? 0)),
  overdrive: (samples) => samples.map((sample) => Math.tanh(10 * sample) / 4),
};

function play(notes: readonly Note[], random: Random): Float32Array {
  const samples = new Float32Array(seconds * sampleRate);
  notes.forEach((note, index) => {
    const start = Math.round((firstNoteS + index * noteS) * sampleRate);
    for (let n = start; n < samples.length; n++) {
      samples[n] += note((n - start) / sampleRate, random);
    }
  });
  const audio = { sampleRate, channels: [samples] };
  return amplify(audio, peak / peakOf(audio)).channels[0];
}

export function exampleSounds(): [path: string, wav: Uint8Array][] {
  return Object.entries(items).flatMap(([item, notes]) => {
    const random = createRandom(1, item);
    const original = play(notes, random);
    return Object.entries(conditions).map(([condition, flaw]): [string, Uint8Array] => [
      `${item}/${condition}.wav`,
      encodeWav({ sampleRate, channels: [flaw(original, random)] }),
    ]);
  });
}
