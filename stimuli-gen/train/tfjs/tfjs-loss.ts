import type { Tensor } from '@tensorflow/tfjs-core';
import type { PaperLoss, PaperRun } from '../descent.ts';
import type { Model } from '../model.ts';
import type { Tfjs } from './backend.ts';
import { each, power, type Complex } from './complex.ts';
import { matricesOf, sparsityOf } from './matrices.ts';
import { statesOf, type BatchProblem } from './response.ts';

/** Autodiff keeps about 40 bytes for each of runs × N³ × bins, so larger batches go in parts. */
const maxWorkAtOnce = 16_000_000;
/** Added to a power, so that a silent channel has a zero gradient rather than 0/0. */
const silence = 1e-30;

/** Both terms of equation 16 for each run, from weights of shape [runs, count]. */
function termsOf(tf: Tfjs, weights: Tensor, samples: readonly BatchProblem[]): [Tensor, Tensor] {
  const [{ delays, loop }] = samples;
  const size = delays.length;
  const [b, c, feedbackWeights] = tf.split(weights, [size, size, -1], 1);
  const matrices = matricesOf(tf, feedbackWeights, loop, size);
  const asColumn = (gains: Tensor) => tf.expandDims(tf.transpose(gains), 2);
  const states = statesOf(tf, samples, asColumn(b), matrices);
  const channels = each(states, (part) => tf.mul(part, asColumn(c)));
  const flatness = (response: Complex) => {
    const magnitude = tf.sqrt(tf.add(power(tf, response), silence));
    return tf.mean(tf.mean(tf.square(tf.sub(magnitude, 1)), 2), 0);
  };
  const output = each(channels, (part) => tf.sum(part, 0, true));
  return [tf.add(flatness(channels), flatness(output)), sparsityOf(tf, matrices, size)];
}

/** Equation 16 for many models at once, along the first axis, with gradients by autodiff. */
export function createTfjsLoss(
  tf: Tfjs,
  settings: PaperRun,
  models: readonly Model[],
  maxWork = maxWorkAtOnce,
): PaperLoss {
  const { delays, gamma, bins, sparsityWeight } = settings;
  const binsAtOnce = Math.ceil(maxWork / (models.length * delays.length ** 3));

  return (batches, withGradient) => {
    const terms = models.map(() => ({ spectral: 0, sparsity: 0 }));
    if (withGradient) models.forEach(({ gradient }) => gradient.fill(0));
    for (let first = 0; first < batches[0].length; first += binsAtOnce) {
      const samples = models.map(({ loop }, run) => {
        return {
          delays,
          gamma,
          bins,
          loop,
          batch: batches[run].subarray(first, first + binsAtOnce),
        };
      });
      const share = samples[0].batch.length / batches[0].length;
      // The runs share nothing, so the gradient of their sum holds the gradient of each.
      const total = (weights: Tensor) => {
        const [spectral, sparsity] = termsOf(tf, weights, samples);
        spectral.dataSync().forEach((value, run) => (terms[run].spectral += share * value));
        sparsity.dataSync().forEach((value, run) => (terms[run].sparsity = value));
        return tf.sum(tf.add(spectral, tf.mul(sparsity, sparsityWeight)));
      };
      tf.tidy(() => {
        const weights = tf.tensor2d(models.map((model) => [...model.weights]));
        if (!withGradient) return void total(weights);
        const slopes = tf.grad(total)(weights).arraySync() as number[][];
        models.forEach(({ gradient }, run) =>
          slopes[run].forEach((slope, i) => (gradient[i] += share * slope)),
        );
      });
    }
    return terms;
  };
}
