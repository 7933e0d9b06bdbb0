import { describe, expect, test } from 'vitest';
import { createKernelLoss } from '../../stimuli-gen/train/kernel/kernel-loss.ts';
import { createUnrolledLoss } from '../../stimuli-gen/train/kernel/unrolled/unrolled-loss.ts';
import { createPlainLoss } from '../../stimuli-gen/train/plain-loss.ts';
import { lossError, setUp } from './support.js';

/** The unrolled kernel, and the bins that it has passed to the general one. */
function watch(problem) {
  const general = createKernelLoss(problem);
  const declined = [];
  const loss = createUnrolledLoss(problem, (coefficients, batch, gradient) => {
    declined.push(...batch);
    return general(coefficients, batch, gradient);
  });
  return { loss, declined };
}

describe.each(['orthogonal', 'scattering'])('with %s feedback', (feedback) => {
  test.each([4, 6, 8])('%i lines agree with float64, without the general kernel', (size) => {
    const subject = setUp({ feedback, size, seed: 2 }, 21);
    const { loss, declined } = watch(subject.problem);
    expect(lossError(subject, createPlainLoss(subject.problem), loss)).toBeLessThan(1e-5);
    expect(declined).toEqual([]);
  });

  test('the few bins with a small pivot are passed on, and every bin counts once', () => {
    const subject = setUp({ feedback, size: 8, seed: 2 }, 20_003);
    const { loss, declined } = watch(subject.problem);
    expect(lossError(subject, createKernelLoss(subject.problem), loss)).toBeLessThan(1e-5);
    expect(declined.length).toBeGreaterThan(0);
    expect(declined.length).toBeLessThan(100);

    const hardest = { ...subject, batch: Int32Array.from(declined) };
    expect(lossError(hardest, createPlainLoss(subject.problem), loss)).toBeLessThan(1e-5);
  });

  test('bins at which a line turns by exactly half a circle are like any others', () => {
    const subject = setUp({ feedback, delays: [1000, 1500, 2000, 2500], seed: 2 }, 0);
    subject.batch = Int32Array.of(0, 192, 240, 320, 480, 1440, 240_000, 307_200);
    const { loss } = watch(subject.problem);
    expect(lossError(subject, createPlainLoss(subject.problem), loss)).toBeLessThan(1e-4);
  });

  test('the tables have room for the most bins', () => {
    const subject = setUp({ feedback, size: 8, bins: 10_000_000, seed: 2 }, 8);
    subject.batch[0] = 9_999_999;
    const { loss } = watch(subject.problem);
    expect(lossError(subject, createPlainLoss(subject.problem), loss)).toBeLessThan(1e-4);
  });
});

test('one kernel follows a matrix wherever it moves, through the identity too', () => {
  const subject = setUp({ size: 6 }, 10);
  const { loss, declined } = watch(subject.problem);
  const { model, batch, problem } = subject;
  const start = model.weights.slice();
  for (const factor of [1, 3, 0, 5, 2, 8]) {
    model.weights.set(start.map((weight, i) => (i < 12 ? weight : factor * weight)));
    model.forward();
    expect(lossError(subject, createPlainLoss(problem), loss), `×${factor}`).toBeLessThan(1e-4);
  }
  // Only the identity, which couples no lines, has no half from which the other follows.
  expect(declined).toEqual([...batch]);
});
