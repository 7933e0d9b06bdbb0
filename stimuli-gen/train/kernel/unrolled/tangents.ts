// At z = e^(jθ), z^p = (1 + jt)/(1 − jt) for the real t = tan(pθ/2). With a bin's number split
// into high + low, t follows from two small tables by the tangent's addition formula.
import { add, div, lookUp, max, min, mul, scalar, shuffle, store, sub } from './assembler.ts';
import type { Pass, Vector } from './assembler.ts';
import { range, type Workspace } from './workspace.ts';

const lowBits = 10;
/** Stands for infinity: the angle is right to float32, and the fourth power does not overflow. */
const largest = 1e8;

/** Turns four vectors across powers, one for each bin, into four across bins. */
function transpose([a, b, c, d]: readonly Vector[]): Vector[] {
  return [0, 2].flatMap((lane) => {
    const pairs = [lane, lane + 4, lane + 1, lane + 5];
    const [left, right] = [shuffle(a, b, pairs), shuffle(c, d, pairs)];
    return [shuffle(left, right, [0, 1, 4, 5]), shuffle(left, right, [2, 3, 6, 7])];
  });
}

/** t for each of `count` powers p, where bin k lies at θ = πk/bins. */
export function createTangents(space: Workspace, count: number, bins: number) {
  const tangents = space.reals(count);
  const constants = space.floats(3);
  constants.set([1, -largest, largest]);
  const columns = Math.ceil(count / 4);
  const [low, high] = [
    { shift: 0, rows: 2 ** lowBits },
    { shift: lowBits, rows: 2 ** Math.ceil(Math.log2(1 + (bins >> lowBits))) },
  ].map(({ shift, rows }) => {
    const values = space.floats(4 * columns * rows);
    return {
      values,
      rows,
      shift,
      mask: rows - 1,
      address: values.byteOffset,
      rowBytes: 16 * columns,
    };
  });

  const passes = range(columns).map((column): Pass => () => {
    const [one, floor, ceiling] = range(3).map((index) => scalar(constants, index));
    const byBin = range(4).map((lane) => {
      const [a, b] = [lookUp(low, lane, column), lookUp(high, lane, column)];
      return min(max(div(add(a, b), sub(one, mul(a, b))), floor), ceiling);
    });
    const byPower = transpose(byBin);
    tangents.slice(4 * column, 4 * column + 4).forEach((cell, at) => store(cell, byPower[at]));
  });

  function setPowers(powers: readonly number[]): void {
    for (const { values, rows, shift } of [low, high]) {
      for (let row = 0; row < rows; row++) {
        powers.forEach((power, index) => {
          // k·p is reduced modulo 2M while it is exact.
          const angle = (Math.PI * (((row << shift) * power) % (2 * bins))) / bins;
          values[4 * columns * row + index] = Math.tan(angle / 2);
        });
      }
    }
  }

  return { tangents, passes, setPowers };
}
