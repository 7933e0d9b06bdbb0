import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findModes } from '../../stimuli-gen/measure/modes/modes.ts';
import { modalExcitation } from '../../stimuli-gen/measure/spread.ts';
import { feedbackCascade } from '../../stimuli-gen/network/feedback/index.ts';
import { impulseResponse } from '../../stimuli-gen/reverb/render.ts';
import { diagonal, feedbackTypes, hadamard, matrixNetwork, storedNetwork } from './networks.js';

const gamma = 0.9999;

/** The error of equation 4's sum against the rendered response, relative to the response's RMS. */
function rebuildingError(network, samples) {
  const t60 = -3 / Math.log10(gamma) / network.sampleRate;
  const rendered = impulseResponse(network, { t60 }, samples);
  const modes = findModes(network, gamma);
  let [error, energy] = [0, 0];
  // At n = 0 the partial fractions' constant term cancels the modes.
  for (let n = 1; n < samples; n++) {
    let sum = 0;
    for (const { angle, residue } of modes) {
      const copies = angle > 0 && angle < Math.PI ? 2 : 1;
      sum += copies * (residue.re * Math.cos(n * angle) - residue.im * Math.sin(n * angle));
    }
    error += (gamma ** n * sum - rendered[n]) ** 2;
    energy += rendered[n] ** 2;
  }
  return Math.sqrt(error / energy);
}

function reflection(vector) {
  const length = Math.hypot(...vector);
  return { type: 'householder', vector: vector.map((entry) => entry / length) };
}

test.each(feedbackTypes)('the modes of a network of type %s add up to its response', (type) => {
  expect(rebuildingError(storedNetwork(type), 3000)).toBeLessThan(1e-6);
});

test.each([
  ['parallel combs', matrixNetwork([53, 71, 97], diagonal([1, -1, 1]))],
  ['combs that share poles', matrixNetwork([40, 60, 60, 100], diagonal([1, 1, 1, -1]))],
  ['equal delays', matrixNetwork([50, 50, 50, 50], hadamard)],
  ['delays of one sample', matrixNetwork([1, 1, 2, 1], hadamard)],
  ['a reflection', matrixNetwork([30, 42, 66, 78], [], { feedback: reflection([1, 1, 1, 1]) })],
  ['nearly combs', matrixNetwork([30, 45, 60], [], { feedback: reflection([1, 0.01, 0.02]) })],
])('the modes of %s add up to the response too', (_, network) => {
  expect(rebuildingError(network, 1500)).toBeLessThan(1e-5);
});

test('the modes of a scattering network with an odd number of lines add up too', () => {
  const matrices = [
    [1, 2, 3],
    [3, -1, 1],
  ].map((vector) => feedbackCascade(reflection(vector)).matrices[0]);
  const feedback = {
    type: 'scattering',
    matrices,
    delays: [
      [0, 0, 0],
      [1, 0, 7],
      [4, 9, 0],
    ],
  };
  expect(rebuildingError(matrixNetwork([31, 47, 59], [], { feedback }), 1000)).toBeLessThan(1e-6);
});

test('whatever the delays, as many poles are found as there are samples of delay', () => {
  const line = fc.record({
    delay: fc.integer({ min: 1, max: 24 }),
    entry: fc.integer({ min: 1, max: 3 }),
  });
  const check = (lines) => {
    const delays = lines.map(({ delay }) => delay);
    const network = matrixNetwork(delays, [], {
      feedback: reflection(lines.map(({ entry }) => entry)),
    });
    const poles = findModes(network, gamma).reduce(
      (sum, { angle, multiplicity }) => sum + multiplicity * (angle % Math.PI === 0 ? 1 : 2),
      0,
    );
    expect(poles).toBe(delays.reduce((sum, delay) => sum + delay));
    expect(rebuildingError(network, 200)).toBeLessThan(1e-5);
  };
  fc.assert(fc.property(fc.array(line, { minLength: 2, maxLength: 9 }), check), { seed: 1 });
});

test("a comb's modes all have the residue bc/(mγ^m)", () => {
  const gains = { inputGains: [2, 0], outputGains: [3, 1] };
  const excitation = modalExcitation(matrixNetwork([101, 53], diagonal([1, 1]), gains));
  expect(excitation).toMatchObject({ modes: 50 + 26, silentModes: 26 });
  for (const level of excitation.levelsDb) {
    expect(level).toBeCloseTo(20 * Math.log10(6 / 101 / gamma ** 101), 5);
  }
});

test('a repeated pole counts as often as it is repeated, but sounds once', () => {
  // Hadamard's matrix has the eigenvalues 1, 1, −1, −1, so the poles solve z^100 = 1, each twice.
  const excitation = modalExcitation(matrixNetwork([50, 50, 50, 50], hadamard));
  expect(excitation).toMatchObject({ modes: 98, modesExamined: 98, silentModes: 49 });
});

test('a network in which no mode sounds has no spread', () => {
  const gains = { inputGains: [1, 0], outputGains: [0, 1] };
  const excitation = modalExcitation(matrixNetwork([101, 53], diagonal([1, 1]), gains));
  expect(excitation).toMatchObject({ modes: 76, silentModes: 76, spreadDb: null });
});

test('a network too large to decompose gets the exact count and a spread from a sample', () => {
  const network = { ...storedNetwork('orthogonal'), delays: [4999, 6007, 7001, 8009] };
  const [whole, sampled] = [modalExcitation(network), modalExcitation(network, 10_000)];
  expect(sampled.modes).toBe(whole.modes);
  expect(sampled.modesExamined).toBeLessThan(whole.modes / 4);
  expect(Math.abs(sampled.spreadDb - whole.spreadDb)).toBeLessThan(0.4);
});
