// The diffuser and input-first scattering, through the file format, the renderer and the measures.
import { expect, test } from 'vitest';
import { magnitudeResponse } from '../../stimuli-gen/measure/magnitude-response.ts';
import { delayMemorySamples, operationsPerSample } from '../../stimuli-gen/measure/operations.ts';
import { powerSpectrum } from '../../stimuli-gen/measure/power-spectrum.ts';
import { homogeneousResponse } from '../../stimuli-gen/network/attenuation.ts';
import { firstEchoSamples } from '../../stimuli-gen/network/first-echo.ts';
import { formatNetwork, parseNetwork } from '../../stimuli-gen/network/network-file.ts';
import { denseNetwork, largestDifference } from '../support/reverbs.js';

const diffuser = [
  { delay: 1, gain: 0.5 },
  { delay: 37, gain: -0.7 },
  { delay: 211, gain: 0.6 },
];
const diffused = { ...denseNetwork('orthogonal', [90, 131, 257]), diffuser };
const scattering = denseNetwork('scattering', [90, 131, 257]);
const inputFirst = {
  ...scattering,
  feedback: { ...scattering.feedback, type: 'scattering-input-first' },
};
const structures = Object.entries({ diffused, inputFirst, both: { ...inputFirst, diffuser } });
const t60Of = (gamma) => -3 / (48_000 * Math.log10(gamma));

test('a diffuser is the difference equation of its sections, with the decay on their delays', () => {
  const gamma = 0.999;
  const bare = homogeneousResponse({ ...diffused, diffuser: [] }, t60Of(gamma), 3000);
  const expected = diffuser.reduce((x, { delay, gain }) => {
    const y = [];
    for (let n = 0; n < x.length; n++) {
      y[n] = gamma ** delay * ((x[n - delay] ?? 0) + gain * (y[n - delay] ?? 0)) - gain * x[n];
    }
    return y;
  }, bare);
  const found = homogeneousResponse(diffused, t60Of(gamma), 3000);
  expect(largestDifference(expected, found)).toBeLessThan(1e-6);
});

test('with the input first, the input enters the scattering matrix and the output leaves it', () => {
  const { delays, inputGains, outputGains, feedback } = inputFirst;
  const queue = (delay) => Array(delay).fill(0);
  const [lines, stages] = [delays.map(queue), feedback.delays.map((stage) => stage.map(queue))];
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const expected = Array.from({ length: 3000 }, (_, n) => {
    let signals = lines.map((line, i) => line.shift() + (n === 0 ? inputGains[i] : 0));
    stages.forEach((queues, k) => {
      signals = queues.map((waiting, i) => (waiting.push(signals[i]), waiting.shift()));
      signals = feedback.matrices[k]?.map((row) => dot(row, signals)) ?? signals;
    });
    lines.forEach((line, i) => line.push(signals[i]));
    return dot(outputGains, signals);
  });
  const found = homogeneousResponse(inputFirst, Infinity, 3000);
  expect(largestDifference(expected, found)).toBeLessThan(1e-6);
});

test.each(structures)('%s: the measured magnitude and onset are those rendered', (_, network) => {
  const response = homogeneousResponse(network, t60Of(0.9999), 200_000);
  const rendered = powerSpectrum(response, 64).map(Math.sqrt);
  const angles = rendered.map((_, bin) => (Math.PI * bin) / 64);
  expect(largestDifference(rendered, magnitudeResponse(network, angles))).toBeLessThan(1e-3);
  expect(response.findIndex((sample) => sample !== 0)).toBe(firstEchoSamples(network));
});

test.each(structures)('%s: it is stored as version 2, and read back whole', (_, network) => {
  const content = JSON.parse(formatNetwork(network));
  expect(content.version).toBe(2);
  expect(parseNetwork(content)).toEqual(network);
});

test('a diffuser counts towards the operations and the delay memory', () => {
  expect(operationsPerSample(diffused)).toBe(3 * 48 + 9 + 3 * 5);
  expect(delayMemorySamples(diffused)).toBe(90 + 131 + 257 + 1 + 37 + 211);
});

test.each([
  [[{ delay: 10, gain: 1 }], 'diffuser[0].gain is 1. Give a number from -0.95 to 0.95.'],
  [[{ delay: 0, gain: 0.5 }], 'diffuser[0].delay is 0.'],
  [[113], 'diffuser[0] is 113. Give an object with a delay and a gain.'],
])('a faulty diffuser %j is refused by field', (faulty, message) => {
  const content = { ...JSON.parse(formatNetwork(diffused)), diffuser: faulty };
  expect(() => parseNetwork(content)).toThrow(message);
});

test('a Householder vector of any length stands for its direction', () => {
  const content = JSON.parse(formatNetwork(denseNetwork('householder')));
  const feedback = { type: 'householder', vector: [3, 0, -4, 0] };
  expect(parseNetwork({ ...content, feedback }).feedback.vector).toEqual([0.6, 0, -0.8, 0]);
});
