import type { Tensor } from '@tensorflow/tfjs-core';
import type { TrainedLoop } from '../feedback/trainable.ts';
import type { Tfjs } from './backend.ts';

const seriesOrder = 10;

/** Equation 12 by scaling and squaring, for weights of shape [count, N, N]. */
function exponentials(tf: Tfjs, weights: Tensor, size: number): Tensor {
  const aboveDiagonal = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => (j > i ? 1 : 0)),
  );
  const upper = tf.mul(weights, aboveDiagonal);
  const [largestSquare] = tf.max(tf.sum(tf.square(upper), [1, 2])).dataSync();
  // Below a norm of 1 the series is exact to float32; a run that blew up needs no accuracy.
  const squarings = Math.min(Math.max(Math.ceil(Math.log2(largestSquare) / 2), 0), 30);
  const skew = tf.div(tf.sub(upper, tf.transpose(upper, [0, 2, 1])), 2 ** squarings);
  let result = tf.add(tf.div(skew, seriesOrder), tf.eye(size));
  for (let order = seriesOrder - 1; order > 0; order--) {
    result = tf.add(tf.div(tf.matMul(skew, result), order), tf.eye(size));
  }
  for (let step = 0; step < squarings; step++) result = tf.matMul(result, result);
  return result;
}

/** The orthogonal matrices, each [runs, N, N], that weights of shape [runs, count] stand for. */
export function matricesOf(tf: Tfjs, weights: Tensor, loop: TrainedLoop, size: number): Tensor[] {
  const [runs] = weights.shape;
  if (loop.route === 'reflection') {
    const v = tf.reshape(weights, [runs, size, 1]);
    const projection = tf.div(tf.matMul(v, v, false, true), tf.matMul(v, v, true, false));
    return [tf.sub(tf.eye(size), tf.mul(projection, 2))];
  }
  const all = exponentials(tf, tf.reshape(weights, [-1, size, size]), size);
  if (loop.route === 'matrix') return [all];
  return tf.unstack(tf.reshape(all, [runs, -1, size, size]), 1);
}

/** Equation 18's sparsity loss for each run, averaged over its matrices. */
export function sparsityOf(tf: Tfjs, matrices: readonly Tensor[], size: number): Tensor {
  const sums = tf.mean(tf.sum(tf.abs(tf.stack([...matrices])), [2, 3]), 0);
  return tf.div(tf.sub(sums, size * Math.sqrt(size)), size * (1 - Math.sqrt(size)));
}
