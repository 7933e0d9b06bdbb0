import { describe, expect, test } from 'vitest';
import { createKernelLoss } from '../../stimuli-gen/train/kernel/kernel-loss.ts';
import { createRandom } from '../../stimuli-gen/random.ts';
import { trainableFeedback } from '../../stimuli-gen/train/feedback/index.ts';
import { resolveSettings } from '../../stimuli-gen/train/settings.ts';
import { createKernelResponse } from '../../stimuli-gen/train/kernel/kernel-response.ts';
import { createUnrolledLoss } from '../../stimuli-gen/train/kernel/unrolled/unrolled-loss.ts';
import { createPlainLoss } from '../../stimuli-gen/train/plain-loss.ts';
import { feedbackTypes, lossError, setUp } from './support.js';

const kernels = [createKernelLoss, createUnrolledLoss];

/** The larger of the two kernels' errors against float64. */
function kernelError(subject) {
  const { problem } = subject;
  return lossError(subject, createPlainLoss(problem), ...kernels.map((create) => create(problem)));
}

/** Unlike `setUp`, it draws the gains of section 3.4 without levelling them, which takes seconds for a large network. */
function setUpLarge(feedback, size) {
  const { delays, seed, ...settings } = resolveSettings({ size });
  const random = createRandom(seed, size);
  const { loop, initialWeights, forward } = trainableFeedback[feedback](delays, random);
  const coefficients = Float64Array.from(
    { length: 2 * size + initialWeights.length },
    () => random.normal() / Math.sqrt(size),
  );
  forward(Float64Array.from(initialWeights), coefficients.subarray(2 * size));
  const model = { coefficients, gradient: coefficients.slice() };
  return {
    model,
    problem: { ...settings, delays, loop },
    batch: Int32Array.of(random.integer(0, 479_999)),
  };
}

describe.each(feedbackTypes)('with %s feedback', (feedback) => {
  test('float32 without pivoting agrees with float64 from 2 lines to 64', () => {
    for (const size of [2, 3, 4, 5, 6, 7, 8, 9, 13, 16, 31, 32, 47, 64]) {
      const subject = size <= 8 ? setUp({ feedback, size }, 21) : setUpLarge(feedback, size);
      expect(kernelError(subject), `N = ${size}`).toBeLessThan(1e-4);
    }
  });

  test.each([
    ['hardly any decay', { size: 8, gamma: 0.999999 }],
    ['heavy decay', { size: 8, gamma: 0.99 }],
    ['delays of a few samples', { delays: [1, 2, 3, 5] }],
    ['equal delays', { delays: [100, 100, 100, 100] }],
    ['the largest phases', { delays: [999_983, 1_000_000, 71], gamma: 0.999999, bins: 10_000_000 }],
  ])('it stays within 0.1% with %s', (_, request) => {
    const subject = setUp({ feedback, ...request }, 60);
    subject.batch.set([0, subject.problem.bins - 1]);
    expect(kernelError(subject)).toBeLessThan(1e-3);
  });

  test('it stays within 0.1% on the resonance of short combs, where every pivot is smallest', () => {
    const subject = setUp({ feedback, delays: [1, 2, 3, 5] }, 5);
    subject.model.weights.fill(0, 8).fill(1, 8, 9);
    subject.model.forward();
    subject.batch.set([0, 1]);
    expect(kernelError(subject)).toBeLessThan(1e-3);
  });

  test('a silent channel has a finite gradient', () => {
    const subject = setUp({ feedback, size: 4 }, 16);
    subject.model.coefficients[5] = 0;
    expect(kernelError(subject)).toBeLessThan(1e-4);
  });

  test('the solver alone gives the states, and the gradient of their power', () => {
    const { model, problem, batch } = setUp({ feedback, size: 3 }, 19);
    const solver = createKernelResponse(problem);
    const x = { re: new Float32Array(57), im: new Float32Array(57) };
    const power = () => {
      solver.states(model.coefficients, batch, x);
      return x.re.reduce((sum, re, i) => sum + re ** 2 + x.im[i] ** 2, 0);
    };
    const before = power();
    const slopes = { re: x.re.map((re) => 2 * re), im: x.im.map((im) => -2 * im) };
    solver.pullBack(model.coefficients, batch, slopes, model.gradient);
    // The power is quadratic in b, so b·∂/∂b is twice the power.
    const alongB = [0, 1, 2].reduce((sum, i) => sum + model.coefficients[i] * model.gradient[i], 0);
    expect(alongB / before).toBeCloseTo(2, 4);
  });
});

test('a batch of any length counts each of its bins once', () => {
  for (const length of [1, 15, 16, 17, 2049]) {
    for (const size of [2, 6]) {
      expect(kernelError(setUp({ size }, length)), `${length} bins`).toBeLessThan(1e-5);
    }
  }
});

test.each(kernels)('an evaluation leaves nothing behind for the next (%#)', (create) => {
  const { model, problem, batch } = setUp({ size: 6 }, 50);
  const [used, fresh] = [create(problem), create(problem)];
  const expected = model.gradient.slice();
  used(model.coefficients, batch);
  const short = batch.subarray(30, 35);
  expect(used(model.coefficients, short, model.gradient)).toEqual(
    fresh(model.coefficients, short, expected),
  );
  expect(model.gradient).toEqual(expected);
});
