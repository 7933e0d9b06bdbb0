// Matrices here have the axes [columns, rows, runs, bins]: the CPU back end cuts and broadcasts
// along the first axes a hundred times faster than along the last.
import type { Tensor } from '@tensorflow/tfjs-core';
import type { SpectralProblem } from '../spectral-loss.ts';
import type { Tfjs } from './backend.ts';
import { each, solve, times, type Complex } from './complex.ts';

/** One run's problem, and the bins at which to evaluate it. */
export interface BatchProblem extends SpectralProblem {
  readonly batch: Int32Array;
}

/** (z/radius)^p as a column, for each run's own powers p and bins. */
function phasors(
  tf: Tfjs,
  samples: readonly BatchProblem[],
  powersOf: (sample: BatchProblem) => readonly number[],
  radius = 1,
): Complex {
  const [{ delays, batch, bins }] = samples;
  const shape = [delays.length, samples.length, batch.length];
  const re = new Float32Array(samples.length * delays.length * batch.length);
  const im = new Float32Array(re.length);
  samples.forEach((sample, run) => {
    powersOf(sample).forEach((power, line) => {
      const magnitude = radius ** -power;
      const first = (line * samples.length + run) * batch.length;
      sample.batch.forEach((bin, k) => {
        // k·m is reduced modulo 2M while it is an exact integer.
        const angle = (Math.PI * ((bin * power) % (2 * bins))) / bins;
        re[first + k] = magnitude * Math.cos(angle);
        im[first + k] = magnitude * Math.sin(angle);
      });
    });
  });
  return [tf.tensor(re, shape), tf.tensor(im, shape)];
}

/** U·M, for U of shape [runs, N, N]. */
function mix(tf: Tfjs, matrix: Tensor, part: Tensor): Tensor {
  const runsFirst = tf.transpose(part, [2, 1, 0, 3]);
  const product = tf.matMul(matrix, tf.reshape(runsFirst, [...runsFirst.shape.slice(0, 2), -1]));
  return tf.transpose(tf.reshape(product, runsFirst.shape), [2, 1, 0, 3]);
}

/** A = UΓ (equation 5), or for a cascade U(z/γ)Γ (equation 23). */
function feedbackOf(
  tf: Tfjs,
  samples: readonly BatchProblem[],
  matrices: readonly Tensor[],
): Complex {
  const [{ delays, gamma, loop }] = samples;
  const gains = delays.map((delay) => gamma ** delay);
  const attenuated = tf.expandDims(tf.transpose(tf.mul(matrices[0], gains)), 3);
  if (loop.route !== 'cascade') return [attenuated, tf.scalar(0)];

  const stageDelaysOf = ({ loop }: BatchProblem) =>
    loop.route === 'cascade' ? loop.stageDelays : [];
  const stage = (k: number) =>
    phasors(tf, samples, (sample) => stageDelaysOf(sample)[k].map((delay) => -delay), gamma);
  let product = each(stage(0), (part) => tf.mul(attenuated, tf.expandDims(part, 1)));
  matrices.forEach((matrix, k) => {
    if (k > 0) product = each(product, (part) => mix(tf, matrix, part));
    product = times(tf, product, stage(k + 1));
  });
  return product;
}

/** x = [D⁻¹ − A]⁻¹b of equation 11, as [N, runs, bins], for b of shape [N, runs, 1]. */
export function statesOf(
  tf: Tfjs,
  samples: readonly BatchProblem[],
  b: Tensor,
  matrices: readonly Tensor[],
): Complex {
  const [{ delays }] = samples;
  const identity = tf.reshape(tf.eye(delays.length), [delays.length, delays.length, 1, 1]);
  const advances = phasors(tf, samples, () => delays);
  const feedback = feedbackOf(tf, samples, matrices);
  const [re, im] = [0, 1].map((i) =>
    tf.unstack(tf.sub(tf.mul(advances[i], identity), feedback[i])),
  );
  const zeros = tf.zerosLike(advances[0]);
  return solve(tf, [...re.map((part, j): Complex => [part, im[j]]), [tf.add(zeros, b), zeros]]);
}
