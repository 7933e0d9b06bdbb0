import { expect, test } from 'vitest';
import { echoDensityOf } from '../../stimuli-gen/measure/echo-density.ts';
import { operationsPerSample } from '../../stimuli-gen/measure/operations.ts';
import { powerSpectrum } from '../../stimuli-gen/measure/power-spectrum.ts';
import { profileNetwork } from '../../stimuli-gen/measure/profile.ts';
import { sparsity } from '../../stimuli-gen/measure/sparsity.ts';
import { parseNetwork } from '../../stimuli-gen/network/network-file.ts';
import { impulseResponse } from '../../stimuli-gen/reverb/render.ts';
import { createRandom } from '../../stimuli-gen/random.ts';
import { referenceData, testWithReferenceData } from '../support/folders.js';
import { diagonal, feedbackTypes, fixturePath, hadamard } from './networks.js';
import { matrixNetwork, readJson, storedNetwork } from './networks.js';

function expectMeasures(network, expected, decimals) {
  const { measures } = profileNetwork(network);
  expect(measures).toMatchObject({
    modes: expected.modes,
    modesExamined: expected.modes,
    silentModes: 0,
    spreadDb: expect.closeTo(expected.spreadDb, decimals - 1),
    ripple: expect.closeTo(expected.ripple, decimals),
    sparsity: expect.closeTo(expected.sparsity, decimals),
    mixingTimeS: expected.mixingTimeS && expect.closeTo(expected.mixingTimeS, decimals),
  });
}

test.each(feedbackTypes)("a network of type %s measures as NumPy's state-space model", (type) => {
  expectMeasures(storedNetwork(type), readJson(fixturePath('expected'))[`version-1-${type}`], 5);
});

testWithReferenceData("the authors' networks have their reference measures", () => {
  const all = readJson(referenceData('networks', 'expected.json'));
  for (const [name, expected] of Object.entries(all)) {
    expectMeasures(parseNetwork(readJson(referenceData('networks', `${name}.json`))), expected, 3);
  }
});

test.each([
  [4, 208, 200, 288],
  [6, 324, 300, 480],
  [8, 448, 400, 704],
])('the operations at N = %i are those of Table 2', (size, ...published) => {
  const ones = Array(size).fill(1);
  const matrix = diagonal(ones);
  const counts = [
    { type: 'orthogonal', matrix },
    { type: 'householder', vector: matrix[0] },
    { type: 'scattering', matrices: Array(4).fill(matrix), delays: Array(5).fill(ones) },
  ].map((feedback) => operationsPerSample(matrixNetwork(ones, matrix, { feedback })));
  expect(counts).toEqual(published);
});

test('sparsity is 0 for a Hadamard matrix and 1 for a diagonal one', () => {
  expect(sparsity(matrixNetwork([2, 3, 5, 7], hadamard))).toBeCloseTo(0, 12);
  expect(sparsity(matrixNetwork([2, 3, 5], diagonal([1, -1, 1])))).toBeCloseTo(1, 12);
});

test('echo density is 1 for Gaussian noise and 0 for silence', () => {
  const random = createRandom(1);
  const { values } = echoDensityOf(Float32Array.from({ length: 200_000 }, random.normal), 48_000);
  expect(values.reduce((sum, value) => sum + value) / values.length).toBeCloseTo(1, 2);
  expect(echoDensityOf(new Float32Array(1024), 1024)).toEqual({ timesS: [0.5], values: [0] });
});

test('the magnitude response that is drawn is that of the rendered response', () => {
  const network = storedNetwork('scattering');
  const response = impulseResponse(network, { t60: -3 / Math.log10(0.9999) / 48_000 }, 200_000);
  const powerAtEachHertz = powerSpectrum(response, 24_000);
  const drawn = profileNetwork(network).magnitudes.filter((_, step) => step % 4 === 0);
  expect(drawn).toHaveLength(201);
  for (const [hz, db] of drawn) {
    expect(db).toBeCloseTo(10 * Math.log10(powerAtEachHertz[Math.round(hz)]), 2);
  }
});
