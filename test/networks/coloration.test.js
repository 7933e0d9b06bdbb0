import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { decodeAudio } from '../../stimuli-gen/audio/decode.ts';
import { colorationOf } from '../../stimuli-gen/measure/coloration/coloration.ts';
import { extrapolations } from '../../stimuli-gen/measure/coloration/extrapolation.ts';
import {
  networkColoration,
  prototypeColoration,
} from '../../stimuli-gen/measure/coloration/network-coloration.ts';
import { responseColoration } from '../../stimuli-gen/measure/response-coloration.ts';
import { parseNetwork } from '../../stimuli-gen/network/network-file.ts';
import { createRandom } from '../../stimuli-gen/random.ts';
import { impulseResponse } from '../../stimuli-gen/reverb/render.ts';
import { referenceData, testWithReferenceData } from '../support/folders.js';
import { denseNetwork, paperHall, syntheticRoom } from '../support/reverbs.js';
import { readJson } from './networks.js';

const rate = 48_000;
const mono = (samples) => ({ sampleRate: rate, channels: [samples] });
const noise = Float32Array.from({ length: 3 * rate }, createRandom(1, 'noise').normal);
const network = denseNetwork('orthogonal', [809, 877, 937, 1049, 1151, 1249, 1373, 1499]);
const ownRating = networkColoration(network).predictedRating;

test.each([2, Infinity])('Gaussian noise gets about 95 with a T60 of %f', (t60) => {
  const { ringing, lumpiness, predictedRating } = colorationOf(noise, rate, t60);
  expect(ringing).toBeLessThan(0.02);
  expect(lumpiness).toBeLessThan(0.02);
  expect(Math.abs(predictedRating - 95)).toBeLessThan(2);
});

test('noise with one echo correlates by a half at that lag, and rings by that much', () => {
  const lag = 4800;
  const echoed = noise.slice(lag).map((sample, n) => sample + noise[n]);
  const overlap = 1 - lag / echoed.length;
  // Each of the other lags also correlates 1 + 2·½² times as much by chance.
  const expected = 2 * (overlap / 2) ** 2 * Math.exp(-0.5) + (0.5 * 2 * 9600) / echoed.length;
  expect(colorationOf(echoed, rate, Infinity).ringing).toBeCloseTo(expected, 1);
});

test('a click in every tenth sample has the grain of its share of loud samples', () => {
  const clicks = noise.map((sample, n) => (n % 10 === 0 ? Math.sign(sample) : 0));
  expect(colorationOf(clicks, rate, 2).grain).toBeCloseTo(1 - 0.1 / 0.3173, 3);
});

test('a slow tremolo has the lumpiness of its depth', () => {
  const tremolo = noise.map((sample, n) => sample * (1 + 0.5 * Math.cos((2 * Math.PI * n) / rate)));
  const expected = Math.sqrt(1 - 1 / (1 + 0.5 ** 2 / 2));
  expect(colorationOf(tremolo, rate, Infinity).lumpiness).toBeCloseTo(expected, 2);
});

testWithReferenceData('the rated networks have the values that NumPy gives them', async () => {
  const rows = parse(readFileSync(referenceData('rated-networks', 'expected.csv')), {
    columns: true,
    cast: true,
  });
  expect(rows).toHaveLength(48);
  for (const row of rows) {
    const file = referenceData('rated-networks', row.file);
    const t60 = row.section === 'lossless' ? Infinity : 2;
    const found = file.endsWith('.json')
      ? networkColoration(parseNetwork(readJson(file)), t60)
      : prototypeColoration((await decodeAudio(readFileSync(file))).channels[0], rate, t60);
    for (const term of ['ringing', 'grain', 'lumpiness']) {
      expect(Math.abs(found[term] - row[term]), `${row.file} ${term}`).toBeLessThan(0.002);
    }
    expect(found.predictedRating, row.file).toBeCloseTo(row.predicted, 1);
    expect(extrapolations(found, { sampleRate: rate }), row.file).toEqual([]);
  }
});

test.each([
  ['a T60 of 2 s', 2, 5],
  ["the paper's hall", paperHall, 10],
])('a network rendered with %s scores as the network does', (_, t60, points) => {
  const { predictedRating } = responseColoration(mono(impulseResponse(network, { t60 }, 4 * rate)));
  expect(Math.abs(predictedRating - ownRating)).toBeLessThan(points);
});

test('silence before it, a direct sound, a noise floor and a tilt hardly change the rating', () => {
  const response = impulseResponse(network, { t60: 2 }, 3 * rate);
  const recorded = noise.map((sample, n) => {
    const at = (lag) => response[n - 9000 - lag] ?? 0;
    return at(0) + 0.7 * at(1) + (n === 9600 ? 5 : 0) + 3e-5 * sample;
  });
  const found = responseColoration(mono(recorded));
  expect(found.excerptS).toBeLessThan(1.8);
  expect(Math.abs(found.predictedRating - ownRating)).toBeLessThan(5);
});

test('the silence between a dry click and its reverb is no grain', () => {
  const [wet] = syntheticRoom({ slopes: [[2, 0.02]], seconds: 3, silenceS: 0.1 }).channels;
  expect(responseColoration(mono(wet.fill(1, 0, 1))).predictedRating).toBeGreaterThan(92);
});

test.each([0.4, 2, 6])('decaying noise with a T60 of %f s scores as noise', (t60) => {
  const room = syntheticRoom({ slopes: [[t60, 0.2]], seconds: 5, noise: 1e-4, sampleRate: 44_100 });
  expect(responseColoration(room).predictedRating).toBeGreaterThan(92);
});

test('a fade-out on a noisy response is not taken for its decay', () => {
  const room = syntheticRoom({ slopes: [[1, 0.2]], seconds: 4, noise: 1e-3 });
  const faded = room.channels[0].map((sample, n) => sample * Math.min(1, (4 - n / rate) / 2) ** 4);
  const { excerptS, lumpiness, predictedRating } = responseColoration(mono(faded));
  expect(excerptS).toBeLessThan(0.8);
  expect(lumpiness).toBeLessThan(0.1);
  expect(predictedRating).toBeGreaterThan(92);
});

test('silence, a click and steady noise get no rating', () => {
  for (const samples of [new Float32Array(rate), Float32Array.of(0, 1, 0), noise]) {
    expect(responseColoration(mono(samples))).toBeNull();
  }
});

test('each way of leaving the rated range is named', () => {
  const coloration = { ringing: 0.5, grain: 0.9, lumpiness: 0.1 };
  expect(extrapolations(coloration, { t60: 5, sampleRate: 44_100, hasDiffuser: true })).toEqual([
    'ringing is below 1.2',
    'grain is above 0.8',
    'the T60 in seconds is above 2.5',
    'the sample rate is not 48 kHz',
    'there is an allpass diffuser',
  ]);
});
