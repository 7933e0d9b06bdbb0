// make-fixtures.py wrote the .mat fixtures with SciPy and Octave.
import { existsSync, readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readNetwork } from '../../src/lib/acoustics/read-network.ts';
import { reverberate } from '../../stimuli-gen/network/kernel/reverberate.ts';
import { decodeMat } from '../../stimuli-gen/reverb/formats/decode-mat.ts';
import { encodeMat } from '../../stimuli-gen/reverb/formats/encode-mat.ts';
import {
  designReverb,
  fromMatlab,
  fromPyFdn,
  toMatlab,
  toPyFdn,
} from '../../stimuli-gen/reverb/index.ts';
import { colorless } from '../support/cli.js';
import { referenceData, testWithReferenceData } from '../support/folders.js';
import {
  denseNetwork,
  diffusedNetwork,
  folderWith,
  inputFirstNetwork,
  largestDifference,
} from '../support/reverbs.js';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const expected = JSON.parse(fixture('expected.json'));
const args = 'batch_size,2000\ndelays,[101.0, 151.0, 211.0]\nsamplerate,44100';
const bands = [0.5, 0.5, 0.45, 0.4, 0.4, 0.35, 0.3, 0.2];
const read = (bytes, text) => fromMatlab(bytes, () => text);
const row = (...values) => ({ shape: [1, values.length], values });

/** A .mat file with variables replaced, or removed where they are undefined. */
function edited(bytes, changes) {
  const entries = Object.entries({ ...Object.fromEntries(decodeMat(bytes)), ...changes });
  return encodeMat(Object.fromEntries(entries.filter(([, array]) => array)));
}

const numbersOf = ({ delays, inputGains, outputGains, feedback }) =>
  [delays, inputGains, outputGains, feedback.matrix ?? feedback.vector].flat(2);
const expectedNumbers = (key) => numbersOf({ ...expected, feedback: { [key]: expected[key] } });

test.each([
  ['flamo.mat', undefined, 'matrix', 48_000, []],
  ['z-scores.mat', args, 'vector', 44_100, []],
  [
    'toolbox.mat',
    undefined,
    'matrix',
    48_000,
    [/48000 Hz is assumed/, /T60 of 0.144 s is left out/],
  ],
  ['octave.mat', undefined, 'matrix', 44_100, [/T60 of 0.157 s is left out/]],
])('%s holds the network that SciPy made it from', (name, text, key, sampleRate, remarks) => {
  const { network, warnings } = read(fixture(name), text);
  expect(largestDifference(numbersOf(network), expectedNumbers(key))).toBeLessThan(1e-6);
  expect(network.sampleRate).toBe(sampleRate);
  expect(warnings).toEqual(remarks.map((remark) => expect.stringMatching(remark)));
});

testWithReferenceData("the authors' files hold the networks that their listeners rated", () => {
  for (const [kind, rated] of [
    ['orthogonal', 'n6a-orthogonal'],
    ['householder', 'n4a-householder'],
  ]) {
    const [theirs, ours] = [
      ['foreign-networks', kind, 'parameters.mat'],
      ['rated-networks', `${rated}.json`],
    ].map((parts) =>
      reverberate(designReverb(readNetwork(referenceData(...parts)), { t60: 2 }), 24_000),
    );
    expect(largestDifference(theirs, ours)).toBeLessThan(1e-5);
  }
  expect(
    readNetwork(referenceData('foreign-networks', 'pyfdn-n4.json')).feedback.matrix[1][0],
  ).toBe(-0.21541217170692187);
});

test.each([
  ['z-scores without args.txt', 'z-scores.mat', {}, undefined, /^m holds z-scores.*args\.txt/],
  [
    "another run's args.txt",
    'z-scores.mat',
    {},
    'delays,[101, 171, 211]',
    /are not those of the delays/,
  ],
  ['fractional delays', 'flamo.mat', { m: row(101, 151.5, 211) }, '', /^m has 151\.5/],
  [
    'scattering',
    'flamo.mat',
    { A: { shape: [2, 3, 3], values: Array(18).fill(0) } },
    '',
    /^A is a scattering matrix/,
  ],
  ['a transposed structure', 'flamo.mat', {}, 'transpose,True', /says transpose/],
  [
    'two outputs',
    'flamo.mat',
    { C: { shape: [2, 3], values: Array(6).fill(1) } },
    '',
    /^C is 2 × 3.*one output/,
  ],
  ['a direct path', 'toolbox.mat', { d: row(1) }, '', /^d is not 0/],
  ['no feedback', 'flamo.mat', { A: undefined }, '', /^A is missing/],
  ['something else', 'flamo.mat', { B: undefined }, '', /^it holds A, C, m, which is no network/],
])('a .mat file with %s is refused by name', (_, name, changes, text, message) => {
  expect(() => read(edited(fixture(name), changes), text)).toThrow(message);
});

test('a .mat file of version 7.3 is refused with the way to save it', () => {
  expect(() => read(Buffer.from('MATLAB 7.3 MAT-file'.padEnd(124) + '\0\x02IM'))).toThrow(
    /7\.3.*save -v7/,
  );
});

test('a small .mat file that unpacks to a huge array is refused before that is converted', () => {
  const bytes = Buffer.alloc(56 + 40e6);
  // A matrix element: class uint8, 1 × 40 million, named "m", and then its values.
  [14, 48 + 40e6, 6, 8, 9, 0, 5, 8, 1, 40e6, 0x10001, 109, 2, 40e6].forEach((word, at) =>
    bytes.writeUInt32LE(word, 4 * at),
  );
  const packed = deflateSync(bytes, { level: 1 });
  const tag = new Uint8Array(Uint32Array.of(15, packed.length).buffer);
  expect(() => read(Buffer.concat([encodeMat({}), tag, packed]))).toThrow(
    /more numbers than any network/,
  );
});

test('an altered .mat file gives a network or an InputError', () => {
  const names = fc.constantFrom('flamo.mat', 'z-scores.mat', 'toolbox.mat');
  const edits = fc.array(fc.tuple(fc.integer({ min: 120, max: 700 }), fc.nat(255)), {
    maxLength: 4,
  });
  const property = fc.property(names, edits, fc.nat(2000), (name, changes, length) => {
    const bytes = fixture(name);
    for (const [offset, byte] of changes) bytes[offset % bytes.length] = byte;
    try {
      expect(numbersOf(read(bytes.subarray(0, length), args).network).every(Number.isFinite)).toBe(
        true,
      );
    } catch (error) {
      expect(error.name, error.stack).toBe('InputError');
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each([
  ...['orthogonal', 'householder', 'scattering'].map((type) => [
    type,
    denseNetwork(type, [101, 131, 173]),
  ]),
  ['diffused', diffusedNetwork()],
  ['input-first', inputFirstNetwork()],
])(
  'our own .mat file of a %s network reads back exactly, and says if it had a decay',
  (_, network) => {
    expect(read(toMatlab(designReverb(network, { t60: Infinity })))).toEqual({
      network,
      warnings: [],
    });
    expect(read(toMatlab(designReverb(network, { t60: 30 })))).toEqual({
      network,
      warnings: [expect.stringMatching(/decay is left out/)],
    });
  },
);

test('a .mat file of the first release, whose output gains are only in the taps of c, reads back', () => {
  const network = denseNetwork('orthogonal', [101, 131, 173]);
  const bytes = toMatlab(designReverb(network, { t60: bands }));
  const back = read(edited(bytes, { inputGains: undefined, outputGains: undefined })).network;
  expect(largestDifference(numbersOf(back), numbersOf(network))).toBeLessThan(1e-12);
});

const network = denseNetwork('orthogonal');
const buildOf = (t60, given = network) => JSON.parse(toPyFdn(designReverb(given, { t60 })));

test("pyFDN's build has its shapes, and reads back alone, as a preset and with a T60", () => {
  const build = buildOf(Infinity);
  expect(build).toMatchObject({
    format: 'pyfdn-fdn-build',
    version: 2,
    feedback_matrix: network.feedback.matrix,
    input_matrix: network.inputGains.map((gain) => [gain]),
    output_matrix: [network.outputGains],
    direct_matrix: [[0]],
    sample_rate: 48_000,
  });
  for (const value of [build, { metadata: {}, build }])
    expect(fromPyFdn(value)).toEqual({ network, warnings: [] });
  const decaying = fromPyFdn(buildOf(1.5));
  expect(largestDifference(numbersOf(decaying.network), numbersOf(network))).toBeLessThan(1e-12);
  expect(decaying.warnings).toEqual([expect.stringMatching(/T60 of 1.5 s is left out/)]);
});

test.each([
  [{ version: 3 }, /^version is 3/],
  [{ post_delay: [[[1]]] }, /^post_delay holds filters/],
  [{ version: 1, absorption_filters: [[1]] }, /^absorption_filters holds filters/],
  [{ direct_matrix: [[0.5]] }, /^direct_matrix is not 0/],
  [
    { output_matrix: [network.outputGains, network.outputGains] },
    /^output_matrix is a list of 2.*one output/,
  ],
  [
    { input_matrix: network.inputGains.map((gain) => [gain, gain]) },
    /^input_matrix\[0\] is a list of 2/,
  ],
  [
    { feedback_matrix: network.feedback.matrix.map((entries) => entries.map((x) => 0.9 * x)) },
    /^feedback_matrix is not orthogonal/,
  ],
])('a pyFDN build with %j is refused by name', (changes, message) => {
  expect(() => fromPyFdn({ ...buildOf(Infinity), ...changes })).toThrow(message);
});

test("what pyFDN's format cannot hold is not written", () => {
  expect(() => buildOf(2, denseNetwork('scattering'))).toThrow(/no place for a scattering matrix/);
  expect(() => buildOf(2, diffusedNetwork())).toThrow(/no place for an allpass diffuser/);
  expect(() => buildOf(bands)).toThrow(/decay for each band/);
});

test('convert takes a training run to pyFDN and on to our format, and keeps its input', async () => {
  const path = folderWith({ 'args.txt': args, 'run.mat': fixture('z-scores.mat') });
  const convert = (line) => colorless(['convert', ...line.split(' ')], { cwd: path() });
  await convert('run.mat --format pyfdn --out build.json');
  await convert('build.json --out network.json');
  expect(JSON.parse(readFileSync(path('network.json')))).toMatchObject({
    format: 'colorless-network',
    delays: expected.delays,
  });
  expect((await convert('run.mat --out run.mat')).stderr).toMatch(/would replace the network/);
  expect((await convert('run.mat --t60 2 --out x.json')).stderr).toMatch(/holds no decay/);
  expect(existsSync(path('x.json'))).toBe(false);
});
