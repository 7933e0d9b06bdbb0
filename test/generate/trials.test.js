// The conditions of a trial differ only in what is being tested, or a warning says how else.
import { expect, test } from 'vitest';
import { convolve } from '../../stimuli-gen/audio/convolve.ts';
import {
  designStudy,
  matchStimuli,
  parseRecipe,
  renderStimuli,
} from '../../stimuli-gen/recipe/index.ts';
import { earlySoundsOf } from '../../stimuli-gen/reverb/index.ts';
import { bandEnergiesDb } from '../../stimuli-gen/reverb/tone.ts';
import {
  denseNetwork,
  diffusedNetwork,
  largestDifference,
  syntheticRoom,
} from '../support/reverbs.js';

const room = syntheticRoom({
  slopes: [[0.5, 0.1]],
  seconds: 0.7,
  silenceS: 0.1,
  sampleRate: 44_100,
});
const dullRoom = { ...room, channels: [convolve(room.channels[0], Array(8).fill(1))] };
const files = {
  network: (path) => (path === 'diffused.mat' ? diffusedNetwork() : denseNetwork(path)),
  recording: async (path) => (path === 'dull.wav' ? dullRoom : room),
  earlySound: async (_, sampleRate, ms) => earlySoundsOf(room, sampleRate, ms / 1000)[0],
};
const networks = {
  Plain: { file: 'orthogonal' },
  Scatter: { file: 'scattering' },
  Diffused: { file: 'diffused.mat' },
};
const design = (section, conditions = networks) =>
  designStudy(parseRecipe({ conditions, sections: { only: section } }), files);

async function trial(section, conditions) {
  const onThisThread = async (_module, task, argument) => task(argument);
  const rendered = await renderStimuli(await design(section, conditions), undefined, onThisThread);
  const { matched, warnings } = matchStimuli(rendered);
  for (const { audio } of matched) {
    const [samples] = audio.channels;
    const peak = samples.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
    expect(Math.abs(samples.findIndex((x) => Math.abs(x) >= peak / 10) - 480)).toBeLessThan(5);
    expect(samples).toHaveLength(matched[0].audio.channels[0].length);
  }
  return { stimuli: matched, warnings };
}

test("in a small room, all start together, the networks have the reference's band levels, and the longer anchor is warned of", async () => {
  const t60 = [0.35, 0.3, 0.3, 0.25, 0.23, 0.23, 0.23, 0.23];
  const { stimuli, warnings } = await trial({ t60 }, { ...networks, SH: { anchor: 'schroeder' } });
  for (const hz of [63, 125, 250, 1000, 8000]) {
    const levels = stimuli
      .slice(0, -1)
      .map(({ audio, gain }) => bandEnergiesDb(audio, [hz])[0] + 20 * Math.log10(gain));
    expect(Math.max(...levels.map((db) => Math.abs(db - levels[0]))), `${hz} Hz`).toBeLessThan(1);
  }
  expect(warnings).toEqual([
    expect.stringMatching(/^1 of 4 stimuli .*sh\.wav: [12]\.\d dB above .* off alike/),
  ]);
});

test('with one T60 nothing is equalised, and a warning names the largest difference', async () => {
  const { warnings } = await trial({ t60: 0.5 }, { ...networks, Dull: { file: 'dull.wav' } });
  expect(warnings).toEqual([
    expect.stringMatching(
      /^\d of 4 stimuli differ .* most of all audio\/only-n4-a\/dull\.wav: \d+\.\d dB/,
    ),
  ]);
});

test("with one T60, differences by chance and the anchor's own colour are no cause for a warning", async () => {
  const conditions = { Scatter: networks.Scatter, SH: { anchor: 'schroeder' } };
  expect((await trial({ t60: 2 }, conditions)).warnings).toEqual([]);
});

test('with early, the real room is the reference and starts every condition', async () => {
  const { stimuli } = await trial({ room: 'room.wav', early: 50 });
  const [reference, hidden, ...conditions] = stimuli.map(({ response }) => response);
  expect(hidden).toEqual(reference);
  for (const response of conditions) {
    expect(largestDifference(response.subarray(0, 2500), reference.subarray(0, 2500))).toBeLessThan(
      1e-6,
    );
    expect(largestDifference(response.subarray(3500), reference.subarray(3500))).toBeGreaterThan(
      0.01,
    );
  }
});

test('an impulse response stands beside the networks, with a warning if its decay is another', async () => {
  const conditions = { Plain: networks.Plain, Real: { file: 'room.wav' } };
  const warningsAt = async (t60) => (await trial({ t60 }, conditions)).stimuli.at(-1).warnings;
  expect(await warningsAt(0.5)).toEqual([]);
  expect(await warningsAt(1)).toEqual([
    expect.stringMatching(/T60 of 0\.\d+ s at 1 kHz, and its section a T60 of 1\.00 s/),
  ]);
});

test.each([
  [
    { t60: 'inf' },
    { ...networks, Real: { file: 'room.wav' } },
    /shorter than the 3 s of the section only/,
  ],
  [{ t60: 1 }, { ...networks, Real: { file: ['a.wav', 'b.wav'] } }, /has 2 impulse responses/],
  [{ t60: 1 }, { Mixed: { file: ['a.wav', 'orthogonal'] } }, /mixes networks and audio files/],
  [{ t60: 1 }, { Real: { file: 'room.wav' } }, /holds no network/],
  [{ t60: 1, early: true }, networks, /early takes a room's first sound/],
])('the section %j with %j is refused', async (section, conditions, message) => {
  await expect(async () => design(section, conditions)).rejects.toThrow(message);
});
