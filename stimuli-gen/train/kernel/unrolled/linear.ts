// Passes of linear algebra. Each holds a few values in registers and streams the rest past them.
import {
  accumulate,
  add,
  div,
  load,
  mul,
  scalar,
  store,
  type Pass,
  type Vector,
} from './assembler.ts';
import { minus, plus, power, read, realProduct, scaled, times, write } from './complex.ts';
import type { Complex } from './complex.ts';
import { range, type Cell, type Workspace } from './workspace.ts';

/** The indices below `count`, in groups of at most four: x86 has registers for no more. */
function groups(count: number): number[][] {
  const length = Math.ceil(count / Math.ceil(count / 4));
  return range(Math.ceil(count / 4)).map((k) => range(count).slice(k * length, (k + 1) * length));
}

/** targets[i] = Σ weight(i, j)·sources[j]. `first` may add to the sum, and `last` change it. */
export function mix(
  targets: readonly Cell[],
  weight: (i: number, j: number) => Vector,
  sources: readonly Cell[],
  { first, last }: Partial<Record<'first' | 'last', (sum: Complex, i: number) => Complex>> = {},
): Pass[] {
  return groups(sources.length).map((group, k, all) => () => {
    const held = group.map((j) => read(sources[j]));
    targets.forEach((target, i) => {
      let sum = group.map((j, at) => scaled(held[at], weight(i, j))).reduce(plus);
      sum = k > 0 ? plus(sum, read(target)) : (first?.(sum, i) ?? sum);
      write(target, last && k === all.length - 1 ? last(sum, i) : sum);
    });
  });
}

/** Adds Re(y xᵀ) to a row-major matrix of sums. */
export function outerProduct(sums: Float32Array, y: readonly Cell[], x: readonly Cell[]): Pass[] {
  return groups(x.length).map((group) => () => {
    const held = group.map((j) => read(x[j]));
    y.forEach((cell, i) => {
      const value = read(cell);
      group.forEach((j, at) => accumulate(sums, i * x.length + j, realProduct(value, held[at])));
    });
  });
}

/** The entries of [M b]: a row is picked first, so that its entries can share work. */
type Entries = (i: number) => (j: number) => Complex;

interface SolveOptions {
  /** Computes the entries as they are needed. Otherwise they are in `matrix` and `x`. */
  readonly given?: Entries;
  /** The typical square of pivot k, if that is not 1. */
  readonly typicalPower?: (k: number) => Vector;
}

/**
 * A system Mx = b, solved by M = LU with ones on the diagonal of U. The four lanes cannot exchange
 * rows each in its own way, so none are exchanged. Instead, `risk` sums (typical / |pivot|)², and
 * the caller gives up a bin where that is large.
 */
export function createSystem(space: Workspace, size: number) {
  const rows = range(size).map(() => space.cells(size + 1));
  const [risk] = space.reals(1);
  const signs = space.floats(2);
  signs.set([1, -1]);

  const stored: Entries = (i) => (j) => read(rows[i][j]);

  function invertPivot(
    k: number,
    rowOf: Entries,
    typicalPower?: SolveOptions['typicalPower'],
  ): void {
    const pivot = rowOf(k)(k);
    const inverse = div(scalar(signs, 0), power(pivot));
    // The diagonal keeps the pivots' reciprocals.
    write(rows[k][k], [mul(pivot[0], inverse), mul(mul(pivot[1], scalar(signs, 1)), inverse)]);
    // Nothing is eliminated with the last pivot, so it is small only where M is nearly singular.
    if (k === size - 1) return;
    const share = typicalPower ? mul(inverse, typicalPower(k)) : inverse;
    store(risk, k > 0 ? add(load(risk), share) : share);
  }

  function eliminate(k: number, rowOf: Entries, columns: readonly number[]): void {
    const [inverse, pivotRow] = [read(rows[k][k]), rowOf(k)];
    const held = columns.map((j) => write(rows[k][j], times(pivotRow(j), inverse)));
    for (let i = k + 1; i < size; i++) {
      const row = rowOf(i);
      const factor = rowOf === stored ? row(k) : write(rows[i][k], row(k));
      columns.forEach((j, at) => write(rows[i][j], minus(row(j), times(factor, held[at]))));
    }
  }

  /** Finds the unknowns in this order, each from those before it, and multiplies each by `factor`. */
  function substitute(
    order: readonly number[],
    unknowns: readonly Cell[],
    entry: (i: number, j: number) => Cell,
    factor?: (i: number) => Cell,
  ): Pass[] {
    return groups(size).map((group) => () => {
      const held = new Map<number, Complex>();
      const rest = (i: number) =>
        [...held].reduce(
          (sum, [j, known]) => minus(sum, times(read(entry(i, j)), known)),
          read(unknowns[i]),
        );
      for (const i of group.map((place) => order[place])) {
        held.set(i, write(unknowns[i], factor ? times(rest(i), read(factor(i))) : rest(i)));
      }
      for (const i of order.slice(group[0] + group.length)) write(unknowns[i], rest(i));
    });
  }

  const x = rows.map((row) => row[size]);
  const [down, up] = [range(size), range(size).reverse()];
  return {
    matrix: rows.map((row) => row.slice(0, size)),
    /** The place of b, where `solve` leaves x. */
    x,
    risk,
    solve({ given = stored, typicalPower }: SolveOptions = {}): Pass[] {
      const elimination = down.flatMap((k) => {
        const rowOf = k === 0 ? given : stored;
        const later = groups(size - k).map((group) => group.map((j) => k + 1 + j));
        return [
          () => invertPivot(k, rowOf, typicalPower),
          ...later.map((columns) => () => eliminate(k, rowOf, columns)),
        ];
      });
      return [...elimination, ...substitute(up, x, (i, j) => rows[i][j])];
    },
    /** After `solve`, turns g into the y of Mᵀy = g. */
    solveTransposed: (y: readonly Cell[]): Pass[] => [
      ...substitute(down, y, (i, j) => rows[j][i]),
      ...substitute(
        up,
        y,
        (i, j) => rows[j][i],
        (i) => rows[i][i],
      ),
    ],
  };
}
