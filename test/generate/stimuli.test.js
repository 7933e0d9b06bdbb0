import { expect, test } from 'vitest';
import { convolve } from '../../stimuli-gen/audio/convolve.ts';
import { mixingTimeS } from '../../stimuli-gen/measure/echo-density.ts';
import { measureRoom } from '../../stimuli-gen/measure/room/measure-room.ts';
import { impulseResponse } from '../../stimuli-gen/reverb/render.ts';
import { createRandom } from '../../stimuli-gen/random.ts';
import { referenceResponse } from '../../stimuli-gen/recipe/references.ts';
import { anchorResponse, networkResponse } from '../../stimuli-gen/recipe/responses.ts';
import { schroederResponse } from '../../stimuli-gen/recipe/schroeder.ts';
import { matrixNetwork } from '../networks/networks.js';
import { denseNetwork, energyOf, largestDifference, plainT60 } from '../support/reverbs.js';

const lossless = { decay: { t60: Infinity }, samples: 144_000 };
const tableDelays = [997, 1153, 1327, 1559, 1801, 2099];
const shortHall = [0.8, 0.8, 0.8, 0.7, 0.7, 0.6, 0.5, 0.4];

function expectBands(response, t60s, tolerance) {
  const { bands } = measureRoom({ sampleRate: 48_000, channels: [response] });
  bands
    .slice(3)
    .forEach(({ t60 }, band) => expect(Math.abs(t60 / t60s[band + 3] - 1)).toBeLessThan(tolerance));
}

test('a lossless item is 3 s from the mixing time, or from 5 s if it never mixes, with 10 ms fades', () => {
  const mixing = denseNetwork('scattering');
  const circling = matrixNetwork(
    [809, 937],
    [
      [0, 1],
      [1, 0],
    ],
  );
  for (const [network, startS] of [
    [mixing, mixingTimeS(impulseResponse(mixing, lossless.decay, 240_000), 48_000)],
    [circling, 5],
  ]) {
    const start = Math.round(startS * 48_000);
    const whole = impulseResponse(network, lossless.decay, start + 144_000).subarray(start);
    const { response } = networkResponse(network, lossless);
    expect(largestDifference(response.subarray(480, -480), whole.subarray(480, -480))).toBe(0);
    expect(response[240]).toBeCloseTo(whole[240] / 2, 8);
    expect(Math.hypot(response[0], response.at(-1))).toBe(0);
  }
});

test('the anchor is a series of allpass sections without its direct sample', () => {
  const [delays, gamma] = [[7, 11, 13], 1000 ** (-1 / 960)];
  const section = (m, g = gamma ** m) =>
    Array.from({ length: 500 }, (_, n) =>
      n === 0 ? -g : n % m ? 0 : (1 - g * g) * g ** (n / m - 1),
    );
  const expected = delays
    .map((m) => section(m))
    .reduce((a, b) => convolve(a, b))
    .slice(0, 500)
    .fill(0, 0, 1);
  expect(
    largestDifference(schroederResponse(delays, { t60: 0.02 }, 500, 48_000), expected),
  ).toBeLessThan(1e-6);
});

test('the lossless anchor keeps its level within 1 dB and has no DC', () => {
  const { response } = anchorResponse(tableDelays, lossless, 48_000);
  const levels = [0, 1, 2, 3, 4, 5].map(
    (half) => 10 * Math.log10(energyOf(response.subarray(half * 24_000, (half + 1) * 24_000))),
  );
  expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(1);
  const mean = response.reduce((a, b) => a + b) / response.length;
  expect(Math.abs(mean)).toBeLessThan(0.01 * Math.sqrt(energyOf(response) / response.length));
});

test('in each band, the anchor decays as it does when that band’s T60 holds everywhere', () => {
  const anchor = (t60) => schroederResponse(tableDelays, { t60 }, 72_000, 48_000);
  const homogeneousT60 = (t60, band) =>
    band >= 3 && measureRoom({ sampleRate: 48_000, channels: [anchor(t60)] }).bands[band].t60;
  expectBands(anchor(shortHall), shortHall.map(homogeneousT60), 0.1);
});

test.each([[1], [shortHall]])(
  'the reference for a T60 of %j has that decay, and its twin is unrelated to it',
  (t60) => {
    const [open, hidden] = [1, 2].map((seed) =>
      referenceResponse({ t60 }, 57_600, 48_000, createRandom(seed)),
    );
    if (t60 === 1) expect(plainT60(open, 48_000)).toBeCloseTo(1, 1);
    else expectBands(open, t60, 0.1);
    const product = open.reduce((sum, value, n) => sum + value * hidden[n], 0);
    expect(Math.abs(product) / Math.sqrt(energyOf(open) * energyOf(hidden))).toBeLessThan(0.1);
  },
);
