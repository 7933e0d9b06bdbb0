import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { feedbackCascade } from '../../stimuli-gen/network/feedback/index.ts';
import { parseNetwork } from '../../stimuli-gen/network/network-file.ts';
import { designReverb, reverbWarnings } from '../../stimuli-gen/reverb/reverb.ts';
import { impulseResponse } from '../../stimuli-gen/reverb/render.ts';
import { referenceData, testWithReferenceData } from '../support/folders.js';
import { denseNetwork, energyOf, largestDifference, plainT60 } from '../support/reverbs.js';

const types = ['orthogonal', 'householder', 'scattering'];

/** Equations 11 and 23, one sample at a time, with γ^d on every delay d. */
function plainResponse({ delays, inputGains, outputGains, feedback }, gamma, samples) {
  const cascade = feedbackCascade(feedback);
  const queue = (delay) => Array(delay).fill(0);
  const [lines, stages] = [delays.map(queue), cascade.delays.map((stage) => stage.map(queue))];
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  return Array.from({ length: samples }, (_, n) => {
    const outputs = lines.map((line) => line.shift());
    let signals = outputs.map((value, i) => value * gamma ** delays[i]);
    stages.forEach((queues, k) => {
      queues.forEach((waiting, i) => waiting.push(signals[i] * gamma ** cascade.delays[k][i]));
      signals = queues.map((waiting) => waiting.shift());
      signals = cascade.matrices[k]?.map((row) => dot(row, signals)) ?? signals;
    });
    lines.forEach((line, i) => line.push(signals[i] + (n === 0 ? inputGains[i] : 0)));
    return dot(outputGains, outputs);
  });
}

test.each(types)('%s feedback renders as the plain recursion does, at any size', (type) => {
  for (const delays of [
    [1, 2],
    [7, 31, 12],
    [40, 53, 61, 3, 9000],
  ]) {
    const network = denseNetwork(type, delays);
    const expected = plainResponse(network, 1000 ** (-1 / 24_000), 5000);
    expect(largestDifference(expected, impulseResponse(network, { t60: 0.5 }, 5000))).toBeLessThan(
      1e-6,
    );
  }
});

testWithReferenceData(
  "the first second of each of the authors' networks has its known energy",
  () => {
    const read = (name) =>
      JSON.parse(readFileSync(referenceData('networks', `${name}.json`), 'utf8'));
    const t60 = -3 / (48_000 * Math.log10(0.9999));
    for (const [name, { energyFirstSecond }] of Object.entries(read('expected'))) {
      const response = impulseResponse(parseNetwork(read(name)), { t60 }, 48_000);
      expect(energyOf(response) / energyFirstSecond, name).toBeCloseTo(1, 6);
    }
  },
);

test.each(types)('%s feedback keeps its power if lossless, and else decays in its T60', (type) => {
  const network = denseNetwork(type);
  const lossless = impulseResponse(network, { t60: Infinity }, 480_000);
  expect(
    energyOf(lossless.subarray(384_000)) / energyOf(lossless.subarray(96_000, 192_000)),
  ).toBeCloseTo(1, 1);
  expect(plainT60(impulseResponse(network, { t60: 2 }, 144_000), 48_000) / 2).toBeCloseTo(1, 1);
});

test('a T60 that is over within a few echoes is warned of, with what it measures', () => {
  const network = denseNetwork('orthogonal', [1499, 1889, 2381, 2999]);
  expect(reverbWarnings(designReverb(network, { t60: 0.1 }))).toEqual([
    expect.stringMatching(/^a T60 of 0.1 s is over within a few echoes .* measures 0\.[1-9]\d s/),
  ]);
  expect(reverbWarnings(designReverb(network, { t60: 1 }))).toEqual([]);
});

test('the start of a response does not depend on how much of it is rendered', () => {
  const [network, decay] = [
    denseNetwork('orthogonal'),
    { t60: [1, 1, 1, 0.9, 0.8, 0.7, 0.6, 0.5] },
  ];
  const [short, long] = [1000, 20_000].map((samples) => impulseResponse(network, decay, samples));
  expect(short).toEqual(long.slice(0, 1000));
});

test.each([
  [{ t60: 0 }, 48_000, /^t60 has 0\. Give times from 0.02 to 100 s/],
  [{ t60: NaN }, 48_000, /^t60 has NaN/],
  [{ t60: [1, 2] }, 48_000, /^t60 has 2 times/],
  [{ t60: [...Array(7).fill(1), Infinity] }, 48_000, /^t60 has Infinity/],
  [{ t60: Array(8).fill(1), levelsDb: [0] }, 48_000, /^levelsDb is not/],
  [2, 48_000, /^the decay has no t60/],
  [undefined, 48_000, /^the decay has no t60/],
  [{ t60: 2, levelsDb: Array(8).fill(0) }, 48_000, /^levelsDb has no effect with one t60/],
  [{ t60: Array(8).fill(1) }, 16_000, /^sampleRate is 16000/],
])('the decay %j at %i Hz is refused by the name of its fault', (decay, sampleRate, message) => {
  expect(() => impulseResponse(denseNetwork('orthogonal', [5, 7], sampleRate), decay, 10)).toThrow(
    message,
  );
});
