// check-exports.py runs both formats through their real consumers. These tests need neither.
import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { designReverb } from '../../stimuli-gen/reverb/reverb.ts';
import { toFaust } from '../../stimuli-gen/reverb/formats/to-faust.ts';
import { toMatlab } from '../../stimuli-gen/reverb/formats/to-matlab.ts';
import { reverberate } from '../../stimuli-gen/network/kernel/reverberate.ts';
import { colorless } from '../support/cli.js';
import { denseNetwork, folderWith, largestDifference } from '../support/reverbs.js';

function elements(bytes, alignment) {
  const found = [];
  for (let at = 0; at < bytes.length;) {
    const size = bytes.readUInt32LE(at + 4);
    found.push(bytes.subarray(at + 8, at + 8 + size));
    at += 8 + Math.ceil(size / alignment) * alignment;
  }
  return found;
}

function readMat(bytes) {
  const variables = elements(Buffer.from(bytes).subarray(128), 1).map((packed) => {
    const [, shape, name, values] = elements(inflateSync(packed).subarray(8), 8);
    const copy = (part) => new Uint8Array(part).buffer;
    return [
      String(name),
      { shape: [...new Int32Array(copy(shape))], values: new Float64Array(copy(values)) },
    ];
  });
  return Object.fromEntries(variables);
}

/** The recursion of fdnToolbox, where A and c may have taps along their third dimension. */
function responseOfMat({ delays, A, b, c }, samples) {
  const size = b.values.length;
  const inputs = Array.from(b.values, (gain) => new Float64Array(samples).fill(gain, 0, 1));
  const response = new Float64Array(samples);
  for (let n = 0; n < samples; n++) {
    for (let j = 0; j < size; j++) {
      const x = inputs[j][n - delays.values[j]] ?? 0;
      for (let tap = 0; tap < Math.min(samples - n, c.shape[2] ?? 1); tap++)
        response[n + tap] += x * c.values[j + size * tap];
      for (let tap = 0; tap < Math.min(samples - n, A.shape[2] ?? 1); tap++) {
        for (let i = 0; i < size; i++)
          inputs[i][n + tap] += x * A.values[i + size * (j + size * tap)];
      }
    }
  }
  return response;
}

const bands = [0.5, 0.5, 0.45, 0.4, 0.4, 0.35, 0.3, 0.2];

test.each(['orthogonal', 'householder', 'scattering'])(
  'delays, A, b and c of a .mat file give our response for %s feedback',
  (type) => {
    for (const t60 of [Infinity, 0.3, bands]) {
      const reverb = designReverb(denseNetwork(type, [101, 131, 173]), { t60 });
      const response = responseOfMat(readMat(toMatlab(reverb)), 1200);
      expect(largestDifference(response, reverberate(reverb, 1200))).toBeLessThan(1e-6);
    }
  },
);

test("convert writes the lossless network in fdnToolbox's shapes unless given a decay", async () => {
  const network = denseNetwork('orthogonal');
  const path = folderWith({ 'network.json': network });
  const { stderr } = await colorless(['convert', path('network.json'), '--out', path('out.mat')]);
  const { delays, A, b, c, d } = readMat(readFileSync(path('out.mat')));
  expect([delays, A, b, c, d].map(({ shape }) => shape.join('×'))).toEqual([
    '1×4',
    '4×4',
    '4×1',
    '1×4',
    '1×1',
  ]);
  expect(A.values[1]).toBe(network.feedback.matrix[1][0]);
  expect(stderr).toMatch(/lossless/);
});

test('a Faust program has every delay and matrix in signal order', () => {
  const network = denseNetwork('scattering', [101, 131]);
  const program = toFaust([designReverb(network, { t60: bands })], 0, 'a "quoted" name');
  const delays = [...program.matchAll(/delay\((\d+), \d\)/g)].map(([, samples]) => Number(samples));
  expect(delays).toEqual([101, 131, ...network.feedback.delays.flat().filter(Boolean)]);
  expect(program).toContain(`(*(${network.feedback.matrices[1][0].join('), *(')}) :> _)`);
  expect(program).toMatch(
    /^feedback = .*attenuation0.*matrix1.*attenuation1.*matrix2.*attenuation2/m,
  );
  expect(program).toContain('declare name "a _quoted_ name";');
});

test('a feedback matrix too large for a .mat file is refused', () => {
  const network = denseNetwork('scattering', Array(64).fill(100_000));
  expect(() => toMatlab(designReverb(network, { t60: 2 }))).toThrow(/may have 30 million/);
});
