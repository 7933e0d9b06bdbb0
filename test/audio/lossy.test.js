import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { greatest, range, sum } from 'd3';
import { expect, test } from 'vitest';
import { prepareAudio } from '../../src/lib/study/audio/prepare-audio.ts';
import { decodeAudio } from '../../stimuli-gen/audio/decode.ts';
import { scratchFolder } from '../support/folders.js';
import { chirpFrames, chirps, sampledEvery } from './chirps.js';

const pathOf = (name) => fileURLToPath(new URL(`fixtures/lossy/${name}`, import.meta.url));
const fixture = (name) => readFileSync(pathOf(name));
const expected = JSON.parse(fixture('expected.json'));
const names = Object.keys(expected);
// Opus's speech mode filters its input, which shifts the phase of low tones.
const exactInTime = names.filter((name) => !['untagged.mp3', 'speech.opus'].includes(name));
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
const altered = (name, offset) => fixture(name).map((byte, at) => (at === offset ? ~byte : byte));

const product = (decoded, original, lag) => sum(original, (x, n) => x * (decoded[n + lag] ?? 0));
const bestLag = (decoded, original, lags) =>
  greatest(lags, (lag) => product(decoded, original, lag));

test.each(names)('%s has the samples that ffmpeg finds', async (name) => {
  const { sampleRate, channels } = await decodeAudio(fixture(name));
  const { samples, ...format } = expected[name];
  expect({ sampleRate, channelCount: channels.length }).toEqual(format);
  // MP3 is decoded to 16 bits.
  const tolerance = name.endsWith('mp3') ? 2 ** -14 : 1e-6;
  const errors = samples
    .map((sample, index) => [sample, index * sampledEvery])
    .filter(([, at]) => at < channels.length * chirpFrames)
    .map(
      ([sample, at]) => sample - channels[at % channels.length][Math.floor(at / channels.length)],
    );
  expect(errors.length).toBeGreaterThan(25);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(tolerance);
});

test.each(exactInTime)(
  "%s has its original's length, timing and order of channels",
  async (name) => {
    const { sampleRate, channels, lossy } = await decodeAudio(fixture(name));
    expect(lossy.delayRemoved).toBe(true);
    chirps(sampleRate, channels.length).channels.forEach((original, channel) => {
      expect(channels[channel]).toHaveLength(chirpFrames);
      expect(
        product(channels[channel], original, 0) / product(original, original, 0),
      ).toBeGreaterThan(0.9);
    });
    expect(bestLag(channels[0], chirps(sampleRate, 1).channels[0], range(-40, 41))).toBe(0);
  },
);

test('an MP3 file that does not state its delay is left late, and is marked so', async () => {
  const { channels, lossy } = await decodeAudio(fixture('untagged.mp3'));
  expect(lossy).toEqual({ codec: 'MP3', delayRemoved: false });
  expect(bestLag(channels[0], chirps(44100, 1).channels[0], range(1090, 1120))).toBe(1105);
});

test.each([
  ['two tags in front', (bytes) => joined('ID3\x03\0\0\0\0\0\x02ab\0\0\0', bytes)],
  ['a long tag behind', (bytes) => joined(bytes, 'APETAGEX'.padEnd(999, 'x'))],
  ['zeros behind', (bytes) => joined(bytes, '\0'.repeat(999))],
])('an MP3 file with %s has the same samples', async (_, alter) => {
  const bytes = fixture('variable.mp3');
  expect(await decodeAudio(alter(bytes))).toEqual(await decodeAudio(bytes));
});

const laterFrame = fixture('untagged.mp3').indexOf('fffb10c4', 0, 'hex');

test.each([
  ['a cut MP3', fixture('stereo.mp3').subarray(0, 3000), /cut short: it holds \d+ of the/],
  ['a lost MP3 header', altered('untagged.mp3', laterFrame), /an MP3 frame is invalid/],
  ['a cut Ogg', fixture('stereo.ogg').subarray(0, -1), /ends before its last Ogg page/],
  ['a changed byte in Opus', altered('stereo.opus', 900), /fails its checksum/],
  ['chained Ogg', joined(fixture('stereo.opus'), fixture('speech.opus')), /several streams/],
])('%s is refused with its cause', async (_, bytes, message) => {
  await expect(decodeAudio(bytes)).rejects.toThrow(message);
});

test('a study is told that a source is lossy, also from the cache, and warned of an unknown delay', async () => {
  const signals = ['stereo.ogg', 'untagged.mp3'].map((label) => ({ label, file: pathOf(label) }));
  const cacheFolder = scratchFolder();
  const sets = signals.map((signal) => ({ signals: [signal], equalLengths: false }));
  const { problems } = await prepareAudio(sets, { cacheFolder });
  expect(problems.map(({ severity, file, message }) => `${severity} ${file} ${message}`)).toEqual([
    expect.stringContaining('notice stereo.ogg it is Ogg Vorbis, which is lossy'),
    expect.stringContaining('notice untagged.mp3 it is MP3, which is lossy'),
    expect.stringContaining("warning untagged.mp3 it does not state its encoder's delay"),
  ]);
  expect((await prepareAudio(sets, { cacheFolder })).problems).toEqual(problems);
});
