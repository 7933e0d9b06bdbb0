import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { designReverb } from '../../stimuli-gen/reverb/reverb.ts';
import { decodeMat } from '../../stimuli-gen/reverb/formats/decode-mat.ts';
import { toFaust } from '../../stimuli-gen/reverb/formats/to-faust.ts';
import { toMatlab } from '../../stimuli-gen/reverb/formats/to-matlab.ts';
import { reverberate } from '../../stimuli-gen/network/kernel/reverberate.ts';
import { colorless } from '../support/cli.js';
import { blocksIn } from '../support/manual.js';
import {
  denseNetwork,
  diffusedNetwork,
  folderWith,
  inputFirstNetwork,
  largestDifference,
} from '../support/reverbs.js';
import { testWithTools } from '../support/tools.js';

const readMat = (bytes) => Object.fromEntries(decodeMat(bytes));

/** The recursion of fdnToolbox, where any matrix may have taps along its third dimension. */
function responseOfMat({ delays, A, b, c, d }, samples) {
  const size = delays.values.length;
  const tapsOf = ({ values }, entry, entries) =>
    new Float64Array(samples).map((_, tap) => values[entry + entries * tap] ?? 0);
  const inputs = Array.from({ length: size }, (_, line) => tapsOf(b, line, size));
  const response = tapsOf(d, 0, 1);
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

const networks = {
  ...Object.fromEntries(
    ['orthogonal', 'householder', 'scattering'].map((type) => [
      type,
      denseNetwork(type, [101, 131, 173]),
    ]),
  ),
  diffused: diffusedNetwork(),
  'input-first': inputFirstNetwork(),
};

test.each(Object.entries(networks))(
  'delays, A, b, c and d of a .mat file give the response of a %s network',
  (_, network) => {
    for (const t60 of [Infinity, 0.3, bands]) {
      const reverb = designReverb(network, { t60 });
      const response = responseOfMat(readMat(toMatlab(reverb)), 2000);
      expect(largestDifference(response, reverberate(reverb, 2000))).toBeLessThan(1e-6);
    }
  },
);

testWithTools('octave')(
  "the manual's MATLAB example gives the response, with taps and without",
  () => {
    const [example] = blocksIn('docs/exchange.md', 'matlab');
    const script = `${example.replaceAll('2 * fs', '4000')}\nprintf('%.9g ', h)`;
    for (const [network, t60] of [
      [networks.orthogonal, 2],
      [networks['input-first'], bands],
    ]) {
      const reverb = designReverb(network, { t60 });
      const flags = ['--path', fileURLToPath(new URL('.', import.meta.url)), '--eval', script];
      const cwd = folderWith({ 'hall.mat': toMatlab(reverb) })();
      const printed = execFileSync('octave', flags, { cwd, encoding: 'utf8', stdio: 'pipe' });
      expect(
        largestDifference(printed.trim().split(' ').map(Number), reverberate(reverb, 4000)),
      ).toBeLessThan(1e-6);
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
