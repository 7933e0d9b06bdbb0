import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { convolve } from '../../stimuli-gen/audio/convolve.ts';
import { decodeAudio } from '../../stimuli-gen/audio/decode.ts';
import { peakOf } from '../../stimuli-gen/audio/gain.ts';
import { impulseResponse } from '../../stimuli-gen/reverb/render.ts';
import { colorless } from '../support/cli.js';
import {
  denseNetwork,
  energyOf,
  folderWith,
  largestDifference,
  syntheticRoom,
} from '../support/reverbs.js';

const network = denseNetwork('scattering');
const quiet = syntheticRoom({ slopes: [[0.3, 0.05]], seconds: 0.3, channels: 2 });
const [noise] = syntheticRoom({ slopes: [[1, 0.05]], seconds: 0.15, sampleRate: 44_100 }).channels;
const left = { sampleRate: 44_100, channels: [noise, noise.map(() => 0)] };
const path = folderWith({
  'left.wav': left,
  'normalised.wav': syntheticRoom({ slopes: [[0.6, 0.25]], seconds: 1 }),
  'network.json': network,
  'quiet.wav': quiet,
  'loud.wav': syntheticRoom({ slopes: [[100, 0.9]], seconds: 1, sampleRate: 44_100 }),
  'room.wav': syntheticRoom({ slopes: [[0.6, 0.02]], seconds: 1, sampleRate: 44_100 }),
});

const run = (flags, command = 'render') =>
  colorless([command, 'network.json', ...flags.split(' ')], { cwd: path() });

async function render(flags) {
  const { code, stderr } = await run(`${flags} --out out.wav`);
  expect(code, stderr).toBe(0);
  return { stderr, ...(await decodeAudio(readFileSync(path('out.wav')))) };
}

test('render writes the impulse response as 32-bit float, unscaled', async () => {
  const { sampleRate, channels } = await render('--t60 inf --seconds 0.5');
  expect(sampleRate).toBe(48_000);
  expect(largestDifference(channels[0], impulseResponse(network, { t60: Infinity }, 24_000))).toBe(
    0,
  );
});

test('--input gives each channel convolved with the response, tail included', async () => {
  const { channels } = await render('--t60 0.2 --input quiet.wav');
  expect(channels.map(({ length }) => length)).toEqual([28_800, 28_800]);
  const expected = convolve(quiet.channels[1], impulseResponse(network, { t60: 0.2 }, 28_800));
  expect(largestDifference(channels[1], expected.subarray(0, 28_800))).toBeLessThan(1e-6);
});

test('--input keeps its sample rate, and turns a loud result down to −1 dBFS instead of clipping it', async () => {
  const { stderr, ...audio } = await render('--t60 2 --input loud.wav');
  expect([audio.sampleRate, audio.channels[0].length]).toEqual([44_100, 4 * 44_100]);
  expect(20 * Math.log10(peakOf(audio))).toBeCloseTo(-1, 4);
  expect(stderr).toMatch(/Turned down by \d/);
});

test('--mix leaves the dry sound as it is, and --predelay holds the reverb back', async () => {
  const [wet] = (await render('--t60 2 --input left.wav --mix 1 --seconds 0.4')).channels;
  const [mixed] = (await render('--t60 2 --input left.wav --mix 0.25 --predelay 20 --seconds 0.4'))
    .channels;
  const expected = mixed.map(
    (_, n) => 0.75 * (left.channels[0][n] ?? 0) + 0.25 * (wet[n - 882] ?? 0),
  );
  expect(largestDifference(mixed, expected)).toBeLessThan(1e-7);
});

test('--stereo spreads a sound from one side over both, and --mix brings a loud room to its level', async () => {
  const { channels, stderr } = await render(
    '--room normalised.wav --input left.wav --stereo --mix 1',
  );
  expect(stderr).toMatch(/The reverb is turned down by \d/);
  // The network is fed the mean of the two channels.
  for (const samples of channels)
    expect((4 * energyOf(samples)) / energyOf(left.channels[0])).toBeCloseTo(1, 0);
});

test('--early starts with the direct sound, and says how much of the room it takes', async () => {
  const { channels, stderr } = await render('--room room.wav --early 60');
  expect(stderr).toMatch(/room\.wav: its first 60 ms come before the tail/);
  expect(energyOf(channels[0].subarray(48, 528)) / 480 / 0.02 ** 2).toBeCloseTo(0.85, 0.5);
});

test('a response rendered with --room measures like that room, and --report overlays the two', async () => {
  await render('--room room.wav --report report');
  const [room, result] = await Promise.all(
    ['room.wav', 'out.wav'].map(async (file) =>
      JSON.parse((await colorless(['measure', path(file), '--json'])).stdout).bands.slice(2),
    ),
  );
  room.forEach(({ t60, levelDb }, band) => {
    expect(Math.abs(result[band].t60 / t60 - 1)).toBeLessThan(0.1);
    expect(Math.abs(result[band].levelDb - levelDb)).toBeLessThan(1.5);
  });
  expect(readFileSync(path('report', 'report.html'), 'utf8')).toMatch(
    /<svg.*>Target<.*>Designed<.*>Measured on the response</s,
  );
});

test.each([
  ['render', '--out x.wav', /a decay is needed/],
  ['render', '--t60 2 --room room.wav --out x.wav', /cannot be used with/],
  ['render', '--t60 1,5 --out x.wav', /--t60 has 2 times\. Give one, with a point/],
  ['render', '--t60 long --out x.wav', /Give seconds as in 1\.5/],
  ['render', '--t60 2 --seconds 3000 --out x.wav', /over 120 million samples/],
  ['render', '--t60 2 --input quiet.wav --out ./quiet.wav', /would replace the recording/],
  ['render', '--room loud.wav --out x.wav', /loud\.wav: this is no impulse response/],
  ['render', '--t60 2 --early --out x.wav', /--early takes a room's first sound/],
  ['convert', '--t60 2 --stereo --out x.mat', /--stereo is for Faust/],
  ['convert', '--out x.wav', /give a \.mat, \.dsp or \.json file/],
])('%s %s is refused with one message, and nothing is written', async (command, flags, message) => {
  const { code, stderr } = await run(flags, command);
  expect([code, existsSync(path('x.wav'))]).toEqual([1, false]);
  expect(stderr).toMatch(message);
  expect(stderr.trim().split('\n')).toHaveLength(1);
});
