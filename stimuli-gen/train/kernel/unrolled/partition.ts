// The float64 half of matrix-route.ts: which lines are free, and how the others follow from them.
import { range } from './workspace.ts';

/** Rounding errors grow with the norm of L. Beyond this, the general kernel is used. */
const maxNorm = 12;
/** A partition is kept until the norm has grown by this factor. */
const tolerance = 1.25;

/** Every order of the lines that puts a different half first, line 0 among them. */
function ordersOf(size: number): number[][] {
  const halves = range(2 ** size).map((bits) => range(size).filter((line) => (bits >> line) & 1));
  return halves
    .filter((half) => half.length === size / 2 && half[0] === 0)
    .map((half) => [...half, ...range(size).filter((line) => !half.includes(line))]);
}

/** Gauss–Jordan with row exchanges, which turns the rows of [A I] into those of [I A⁻¹]. */
function reduce(rows: Float64Array[]): void {
  const size = rows.length;
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    const pivotRow = rows[best];
    rows[best] = rows[k];
    rows[k] = pivotRow;
    const inverse = 1 / pivotRow[k];
    for (let j = k; j < 2 * size; j++) pivotRow[j] *= inverse;
    for (const row of rows) {
      const factor = row[k];
      if (row !== pivotRow) for (let j = k; j < 2 * size; j++) row[j] -= factor * pivotRow[j];
    }
  }
}

export function createPartition(size: number) {
  const half = size / 2;
  const orders = ordersOf(size);
  const inverse = new Float64Array(size * size);
  const rows = range(half).map(() => new Float64Array(size));
  let lines = orders[0];
  let searchAbove = 0;

  /**
   * Fills `inverse` for this order, and returns its norm. The free lines' equations give x = s − d
   * of the bound lines, through a block of A, and the bound lines' own equations then give s + d.
   */
  function tryOrder(a: Float64Array, order: readonly number[]): number {
    for (let i = 0; i < half; i++) {
      for (let j = 0; j < half; j++) {
        rows[i][j] = -a[order[i] * size + order[half + j]];
        rows[i][half + j] = i === j ? 1 : 0;
      }
    }
    reduce(rows);
    for (let i = 0; i < half; i++) {
      const [s, d, own] = [i * size, (half + i) * size, order[half + i] * size];
      for (let j = 0; j < half; j++) {
        let advanced = 0;
        for (let k = 0; k < half; k++) advanced += a[own + order[half + k]] * rows[k][half + j];
        inverse[s + order[j]] = (advanced + rows[i][half + j]) / 2;
        inverse[d + order[j]] = (advanced - rows[i][half + j]) / 2;
        inverse[s + order[half + j]] = inverse[d + order[half + j]] = i === j ? 0.5 : 0;
      }
    }
    let sum = 0;
    for (let i = 0; i < size * size; i++) sum += inverse[i] * inverse[i];
    return Math.sqrt(sum) || Infinity;
  }

  return {
    /** L: the inverse of the bound lines' columns of I − A, followed by theirs of I + A. */
    inverse,
    /** The lines, the free half first, for a row-major A; or nothing if no half will do. */
    choose(a: Float64Array): readonly number[] | undefined {
      if (tryOrder(a, lines) <= searchAbove) return lines;
      const norms = orders.map((order) => tryOrder(a, order));
      lines = orders[norms.indexOf(Math.min(...norms))];
      const norm = tryOrder(a, lines);
      searchAbove = Math.min(tolerance * norm, maxNorm);
      return norm <= maxNorm ? lines : undefined;
    },
  };
}
