// TensorFlow.js has no complex gradients and no solver, so both are built from real operations.
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Tfjs } from './backend.ts';

export type Complex = readonly [re: Tensor, im: Tensor];

export function times(tf: Tfjs, [a, b]: Complex, [c, d]: Complex): Complex {
  return [tf.sub(tf.mul(a, c), tf.mul(b, d)), tf.add(tf.mul(a, d), tf.mul(b, c))];
}

export function each([re, im]: Complex, operation: (part: Tensor) => Tensor): Complex {
  return [operation(re), operation(im)];
}

export function power(tf: Tfjs, [re, im]: Complex): Tensor {
  return tf.add(tf.square(re), tf.square(im));
}

/** A column's first entry, as [runs, bins], and the rest of it. */
function behead(tf: Tfjs, column: Complex): [Complex, Complex] {
  const [re, im] = column.map((part) => tf.split(part, [1, part.shape[0] - 1]));
  return [each([re[0], im[0]], (part) => tf.squeeze(part, [0])), [re[1], im[1]]];
}

/**
 * Gauss–Jordan on the columns of P and on b, each of shape [N, runs, bins]. A round clears the
 * first column and moves the pivot's row last. As in the kernel, P needs no pivoting.
 */
export function solve(tf: Tfjs, columns: readonly Complex[]): Complex {
  const [first, ...others] = columns;
  if (others.length === 0) return first;
  const [pivot, multipliers] = behead(tf, first);
  const pivotPower = power(tf, pivot);
  const reciprocal = each([pivot[0], tf.neg(pivot[1])], (part) => tf.div(part, pivotPower));
  const cleared = others.map((column): Complex => {
    const [top, rest] = behead(tf, column);
    const unit = times(tf, top, reciprocal);
    const update = times(tf, multipliers, unit);
    const part = (i: number) => tf.concat([tf.sub(rest[i], update[i]), tf.expandDims(unit[i])]);
    return [part(0), part(1)];
  });
  return solve(tf, cleared);
}
