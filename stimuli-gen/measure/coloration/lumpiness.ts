import { createScratch } from '../../scratch.ts';

export const smoothingS = 0.03;
const [firstScratch, secondScratch] = [createScratch(), createScratch()];

/** A centred moving average. The ends are mirrored, so that they do not read as a fade. */
export function movingAverage(
  values: Float64Array,
  width: number,
  averages: Float64Array = new Float64Array(values.length),
): Float64Array {
  const { length } = values;
  const at = (n: number) => values[n < 0 ? -n - 1 : n < length ? n : 2 * length - 1 - n];
  const before = width >> 1;
  let sum = 0;
  for (let n = -before; n < width - before - 1; n++) sum += at(n);
  for (let n = 0; n < length; n++) {
    sum += at(n + width - before - 1);
    averages[n] = sum / width;
    sum -= at(n - before);
  }
  return averages;
}

/** How unsteady the level is: 0 for a constant envelope, and near 1 for a few separate bursts. */
export function lumpiness(excerpt: Float32Array, weights: Float64Array, sampleRate: number) {
  const width = Math.round(smoothingS * sampleRate);
  const squares = firstScratch(excerpt.length);
  for (let n = 0; n < squares.length; n++) squares[n] = excerpt[n] ** 2;
  const smoothed = movingAverage(squares, width, secondScratch(squares.length));
  const powers = movingAverage(smoothed, width, squares);
  let total = 0;
  let amplitude = 0;
  let power = 0;
  for (let n = 0; n < powers.length; n++) {
    total += weights[n];
    amplitude += weights[n] * Math.sqrt(Math.max(0, powers[n]));
    power += weights[n] * powers[n];
  }
  return Math.sqrt(Math.max(0, 1 - amplitude ** 2 / (total * power)));
}
