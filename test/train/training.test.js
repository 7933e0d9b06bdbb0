import { execFileSync } from 'node:child_process';
import { mean } from 'simple-statistics';
import { expect, test } from 'vitest';
import { ripple } from '../../stimuli-gen/measure/ripple.ts';
import { sparsity } from '../../stimuli-gen/measure/sparsity.ts';
import { impulseResponse } from '../../stimuli-gen/reverb/render.ts';
import { createAdam } from '../../stimuli-gen/train/adam.ts';
import { splitBins } from '../../stimuli-gen/train/batches.ts';
import { trainNetwork, trainNetworks } from '../../stimuli-gen/train/train.ts';
import { judge } from '../../stimuli-gen/train/verdict.ts';
import { feedbackTypes, setUp } from './support.js';

const seeds = [1, 2, 3, 4, 5, 6, 7, 8];
/** As many steps as the paper's recipe, on a sixteenth of its bins. */
const quick = { bins: 30_000, batchSize: 125 };

test.each([
  [4, {}],
  [6, quick],
  [8, quick],
])(
  'over 8 seeds at N = %i, ripple falls to 0.30 and sparsity to 0.2 (%j)',
  async (size, recipe) => {
    const trained = await trainNetworks(
      seeds.map((seed) => ({ size, seed, ...recipe })),
      { jobs: 2 },
    );
    expect(mean(trained.map(({ network }) => ripple(network)))).toBeLessThanOrEqual(0.3);
    expect(mean(trained.map(({ network }) => sparsity(network)))).toBeLessThanOrEqual(0.2);
  },
);

test.each(['householder', 'scattering'])('a %s network improves on its start', async (feedback) => {
  const { start, network, losses } = await trainNetwork({
    size: 4,
    feedback,
    ...quick,
    epochs: 10,
  });
  expect(losses.total).toHaveLength(11);
  expect(losses.total[10]).toBeLessThan(losses.total[0]);
  expect(losses.sparsity[10]).toBeCloseTo(sparsity(network), 12);
  expect(ripple(network)).toBeLessThan(ripple(start));
  expect(sparsity(network)).toBeLessThan(sparsity(start));
});

test.each(feedbackTypes)('with %s feedback, a network starts with an energy of 1', (feedback) => {
  const network = setUp({ size: 6, feedback }, 0).model.toNetwork();
  const response = impulseResponse(network, { t60: 1.43904 }, 96_000);
  expect(response.reduce((sum, sample) => sum + sample ** 2, 0)).toBeCloseTo(1, 2);
});

test("scattering delays follow the authors' rule", () => {
  const { delays } = setUp({ size: 4, feedback: 'scattering' }, 0).model.toNetwork().feedback;
  expect(delays[1].map((delay) => Math.floor(delay / 3))).toEqual([0, 1, 2, 3]);
  expect(delays.slice(2, 4)).toEqual([
    [0, 12, 24, 36],
    [0, 48, 96, 144],
  ]);
  expect([...delays[0], ...delays[4]].every((delay) => delay >= 1 && delay <= 748)).toBe(true);
});

test('an epoch deals every training bin once, in a new order, and no validation bin', () => {
  const split = splitBins(1000, 300, 1);
  const flat = (batches) => batches.flatMap((batch) => [...batch]);
  const [first, second] = [flat(split.nextEpoch()), flat(split.nextEpoch())];
  expect(split.nextEpoch().map(({ length }) => length)).toEqual([300, 300, 200]);
  expect(second).not.toEqual(first);
  expect([...second, ...flat(split.validation)].sort((a, b) => a - b)).toEqual([
    ...Array(1000).keys(),
  ]);
});

test("Adam takes PyTorch's steps", () => {
  // torch.optim.Adam(lr=0.1) on Σw², in float64.
  const weights = Float64Array.of(1, -0.2);
  const step = createAdam(weights);
  for (let count = 0; count < 5; count++)
    step(
      weights.map((weight) => 2 * weight),
      0.1,
    );
  expect([...weights]).toEqual([
    expect.closeTo(0.5079636592643418, 12),
    expect.closeTo(0.11709502229372566, 12),
  ]);
});

test('a diverged run is reported after the others have been handed over', async () => {
  const request = { size: 4, bins: 2000, epochs: 1 };
  const handedOver = [];
  const progress = [];
  const training = trainNetworks([{ ...request, seed: 5, learningRate: 100 }, request], {
    jobs: 1,
    onTrained: (_, index) => handedOver.push(index),
    onProgress: (...counts) => progress.push(counts),
  });
  await expect(training).rejects.toThrow(/seed 5 diverged.*learning rate below 100/);
  expect(handedOver).toEqual([1]);
  expect(progress.at(-1)).toEqual([2, 2]);
});

test('a loss that is not a number counts as diverged', () => {
  const { settings, model } = setUp({ size: 2 }, 0);
  const outcome = { network: model.toNetwork(), losses: { total: [1, NaN] } };
  expect(judge(settings, outcome).failure).toMatch(/diverged/);
});

test('a program that Node reads from its command line can train', () => {
  const library = new URL('../../dist/stimuli-gen/index.js', import.meta.url);
  const program = `const { trainNetwork } = await import('${library}');
    console.log((await trainNetwork({ size: 2, epochs: 0 })).network.delays.length);`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', program]);
  expect(String(output).trim()).toBe('2');
});
