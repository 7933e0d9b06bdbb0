import util from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { createWasmLoss } from '../../stimuli-gen/train/objectives/paper.ts';
import { chooseBackend } from '../../stimuli-gen/train/tfjs/backend.ts';
import { createTfjsLoss } from '../../stimuli-gen/train/tfjs/tfjs-loss.ts';
import { trainNetworks } from '../../stimuli-gen/train/train.ts';
import { relativeError, setUp } from './support.js';

const { tf } = await chooseBackend(() => Promise.reject(new Error('no GPU in this test')));

test.each(['orthogonal', 'householder', 'scattering'])(
  "for a batch of %s runs, autodiff gives the kernel's losses and gradients",
  (feedback) => {
    const runs = [1, 2, 3].map((seed) =>
      setUp({ feedback, size: 5, seed, sparsityWeight: 0.7 }, 30),
    );
    const tensorsBefore = tf.memory().numTensors;
    // So little room that the 30 bins go in two unequal parts.
    const loss = createTfjsLoss(
      tf,
      runs[0].settings,
      runs.map(({ model }) => model),
      3 * 5 ** 3 * 20,
    );
    const terms = loss(
      runs.map(({ batch }) => batch),
      true,
    );
    expect(tf.memory().numTensors).toBe(tensorsBefore);

    runs.forEach(({ settings, model, batch }, run) => {
      const gradient = model.gradient.slice();
      const [expected] = createWasmLoss(settings, model)([batch], true);
      expect(terms[run].spectral).toBeCloseTo(expected.spectral, 4);
      expect(terms[run].sparsity).toBeCloseTo(expected.sparsity, 5);
      expect(relativeError(gradient, model.gradient)).toBeLessThan(1e-4);
    });
  },
);

test('both engines take a seed to the same network', async () => {
  const request = { size: 2, bins: 500, batchSize: 50, epochs: 2, learningRate: 0.01 };
  const [first, second, ...batched] = await trainNetworks(
    ['wasm', 'tfjs'].flatMap((engine) => [1, 2].map((seed) => ({ ...request, engine, seed }))),
  );
  const values = ({ network }) => [...network.inputGains, ...network.feedback.matrix.flat()];
  [first, second].forEach((expected, run) => {
    expect(batched[run].start).toEqual(expected.start);
    expect(relativeError(values(batched[run]), values(expected))).toBeLessThan(1e-4);
    expect(relativeError(batched[run].losses.total, expected.losses.total)).toBeLessThan(1e-4);
  });
});

test.each([
  [true, 'Using @tensorflow/tfjs-node-gpu on the GPU.'],
  [false, 'Using @tensorflow/tfjs-node-gpu on the CPU, as it found no GPU.'],
])('a working GPU package is used, and asked whether it has a GPU (%s)', async (has, expected) => {
  const standIn = { ...tf, backend: () => ({ isUsingGpuDevice: has }) };
  const backend = await chooseBackend(async () => ({ default: standIn }));
  expect(backend.tf).toBe(standIn);
  expect(backend.description).toBe(expected);
});

test('the GPU package finds util.isNullOrUndefined, which Node 23 removed', async () => {
  const original = util.isNullOrUndefined;
  onTestFinished(() => void (util.isNullOrUndefined = original));
  delete util.isNullOrUndefined;
  let answers;
  await chooseBackend(async () => {
    answers = [null, undefined, 0, ''].map(util.isNullOrUndefined);
    return { default: tf };
  });
  expect(answers).toEqual([true, true, false, false]);
});

test('a GPU package that cannot compute gives way to the CPU, with the reason', async () => {
  const sum = () => {
    throw new Error('libcudart.so is missing\n  at somewhere');
  };
  const { description } = await chooseBackend(async () => ({ default: { ...tf, sum } }));
  expect(description).toMatch(/CPU back end.*failed to start \(libcudart.so is missing\)/);
});
