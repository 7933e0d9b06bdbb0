import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../stimuli-gen/input-error.ts';
import { delayWarnings } from '../../stimuli-gen/network/delay-warnings.ts';
import { formatNetwork, parseNetworkFile } from '../../stimuli-gen/network/network-file.ts';
import { feedbackTypes, fixturePath, hadamard, storedContent } from './networks.js';

/** The stored file with one field replaced. */
function withField(type, path, value) {
  const content = storedContent(type);
  path.slice(0, -1).reduce((parent, key) => parent[key], content)[path.at(-1)] = value;
  return content;
}

function pathsIn(value, path = []) {
  const children = typeof value === 'object' ? Object.entries(value) : [];
  return children.flatMap(([key, child]) => [[...path, key], ...pathsIn(child, [...path, key])]);
}

test.each(feedbackTypes)('a version 1 %s network opens whole and is written back alike', (type) => {
  const stored = storedContent(type);
  const { network, training } = parseNetworkFile(stored);
  expect(network.delays).toEqual([101, 137, 173, 211]);
  expect(network.feedback).toEqual(stored.feedback);
  expect(training.settings).toMatchObject({ objective: 'paper', seed: 1, epochs: 2 });
  expect(training.losses.total).toHaveLength(3);
  expect(training.start).toEqual({ ...network, ...stored.training.start });
  expect(formatNetwork(network, training)).toBe(
    readFileSync(fixturePath(`version-1-${type}`), 'utf8'),
  );
});

test('a network needs no training record, and unknown fields are ignored', () => {
  const { network } = parseNetworkFile(storedContent('orthogonal'));
  const content = { ...JSON.parse(formatNetwork(network)), comment: 'hall' };
  expect(parseNetworkFile(content)).toEqual({ network });
});

test.each([
  ['orthogonal', ['delays', 1], 0, 'delays[1] is 0. Give a whole number of samples from 1'],
  ['orthogonal', ['delays', 2], 809.5, 'delays[2] is 809.5. Give a whole number'],
  ['orthogonal', ['delays', 0], 1_000_001, 'to 1000000'],
  ['orthogonal', ['delays'], Array(65).fill(7), 'delays is a list of 65. Give a list of 2 to 64'],
  ['orthogonal', ['inputGains'], [1, 1, 1], 'inputGains is a list of 3. Give a list of 4 numbers'],
  ['orthogonal', ['outputGains'], [0, 0, 0, 0], 'outputGains is all zeros'],
  ['orthogonal', ['outputGains', 3], '0,5', 'outputGains[3] is the text "0,5"'],
  ['orthogonal', ['sampleRate'], undefined, 'sampleRate is missing'],
  ['orthogonal', ['format'], 'other', 'Give "colorless-network"'],
  ['orthogonal', ['version'], 3, 'version is 3, which is newer'],
  ['orthogonal', ['feedback', 'type'], 'hadamard', 'one of orthogonal, householder, scattering'],
  ['orthogonal', ['feedback', 'matrix', 1], [1, 0], 'feedback.matrix[1] is a list of 2'],
  ['orthogonal', ['feedback', 'matrix', 1, 1], 0.878, 'feedback.matrix is not orthogonal'],
  ['orthogonal', ['training', 'start', 'inputGains'], [1], 'training.start.inputGains is a list'],
  ['orthogonal', ['training', 'losses', 'total', 1], null, 'training.losses.total[1] is null'],
  ['householder', ['feedback', 'vector'], [0, 0, 0, 0], 'feedback.vector is all zeros'],
  ['scattering', ['feedback', 'matrices', 2, 0, 0], 2, 'feedback.matrices[2] is not orthogonal'],
  ['scattering', ['feedback', 'delays'], [[0, 0, 0, 0]], 'Give 5 lists of delays'],
  ['scattering', ['feedback', 'delays', 1, 0], -1, 'feedback.delays[1][0] is -1'],
])('a fault in a network of type %s at %j is named', (type, path, value, message) => {
  expect(() => parseNetworkFile(withField(type, path, value))).toThrow(message);
});

test('a matrix rounded to float32 or to four decimals counts as orthogonal', () => {
  for (const round of [Math.fround, (entry) => Number(entry.toFixed(4))]) {
    const matrix = storedContent('orthogonal').feedback.matrix.map((row) => row.map(round));
    const { network } = parseNetworkFile(withField('orthogonal', ['feedback', 'matrix'], matrix));
    expect(network.feedback.matrix).toEqual(matrix);
  }
});

test('a matrix with attenuation in it is refused', () => {
  const lossy = hadamard.map((row) => row.map((entry) => 0.999 * entry));
  expect(() => parseNetworkFile(withField('orthogonal', ['feedback', 'matrix'], lossy))).toThrow(
    'without attenuation',
  );
});

test('any field replaced by any value gives a network or an error that says what to give', () => {
  const alterations = fc.oneof(
    ...feedbackTypes.map((type) =>
      fc.tuple(
        fc.constant(type),
        fc.constantFrom(...pathsIn(storedContent(type))),
        fc.oneof(fc.jsonValue(), fc.double(), fc.constant(undefined)),
      ),
    ),
  );
  const check = (alteration) => {
    let content;
    try {
      content = parseNetworkFile(withField(...alteration));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^\S+ .*\. (Give|Update) (?!Invalid|Too )/s);
      return;
    }
    const reread = parseNetworkFile(JSON.parse(formatNetwork(content.network)));
    expect(JSON.stringify(reread.network)).toBe(JSON.stringify(content.network));
  };
  fc.assert(fc.property(alterations, check), { seed: 1, numRuns: 600 });
});

test('repeated delays and delays with a common factor are warned of, and primes are not', () => {
  expect(delayWarnings([809, 877, 937])).toEqual([]);
  expect(delayWarnings([809, 877, 809])).toEqual([expect.stringContaining('809 repeated')]);
  expect(delayWarnings([15, 35, 21])).toEqual([
    expect.stringContaining('15 and 35 are not coprime: both divide by 5 (and 2 more pairs)'),
  ]);
});
