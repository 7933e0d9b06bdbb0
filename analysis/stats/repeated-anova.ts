import { transpose } from 'd3';
import { Matrix } from 'ml-matrix';
import { mean, sum } from 'simple-statistics';
import { fUpperTail } from './distributions.ts';
import { hotellingTest, type MultivariateTest } from './hotelling.ts';

/** One listener's scores: a row for each item, a column for each condition. */
export type ScoreTable = readonly (readonly number[])[];

export interface AnovaEffect {
  readonly effect: 'condition' | 'item' | 'condition × item';
  readonly f: number;
  readonly df: readonly [number, number];
  readonly partialEtaSquared: number;
  readonly pUncorrected: number;
  /** Huynh and Feldt's ε, at most 1, by which the degrees of freedom are scaled. */
  readonly epsilon: number;
  readonly pHuynhFeldt: number;
  /** Null when there are too few listeners for it. */
  readonly multivariate: MultivariateTest | null;
  /** The test that ITU-R BS.1534-3 picks, whose p-value `p` is. */
  readonly test: 'huynh-feldt' | 'multivariate';
  readonly p: number;
}

/** The k − 1 orthonormal Helmert contrasts of k values: each against the mean of those before. */
function contrasts(values: readonly number[]): number[] {
  let total = 0;
  return values.slice(1).map((value, index) => {
    total += values[index];
    const before = index + 1;
    return (total - before * value) / Math.sqrt(before * (before + 1));
  });
}

const columnsOf = (table: ScoreTable) => transpose<number>(table);

function testEffect(
  effect: AnovaEffect['effect'],
  rows: number[][],
  levels: number,
): AnovaEffect[] {
  const [n, d] = [rows.length, rows[0].length];
  if (d === 0) return [];
  const residuals = new Matrix(rows);
  const centre = residuals.mean('column');
  residuals.subRowVector(centre);
  const effectSquares = n * sum(centre.map((value) => value ** 2));
  const errorSquares = residuals.norm() ** 2;
  if (errorSquares < 1e-14) return [];

  const df = [d, d * (n - 1)] as const;
  const f = (effectSquares / errorSquares) * (n - 1);
  // RᵀR and RRᵀ have the same eigenvalues, so the smaller one serves for ε.
  const transposed = residuals.transpose();
  const products = n > d ? transposed.mmul(residuals) : residuals.mmul(transposed);
  const dimensions = errorSquares ** 2 / products.norm() ** 2;
  const huynhFeldt = (n * dimensions - 2) / (d * Math.max(0, n - 1 - dimensions));
  // Two listeners leave ε undefined, and its lower bound stands in.
  const epsilon = n === 2 ? 1 / d : Math.min(1, huynhFeldt);
  const pHuynhFeldt = fUpperTail(f, df[0] * epsilon, df[1] * epsilon);

  const multivariate = n > d ? hotellingTest(centre, products, n) : null;
  const univariateHolds = epsilon > 0.85 && n < levels + 30;
  return [
    {
      effect,
      f,
      df,
      partialEtaSquared: effectSquares / (effectSquares + errorSquares),
      pUncorrected: fUpperTail(f, ...df),
      epsilon,
      pHuynhFeldt,
      multivariate,
      ...(multivariate && !univariateHolds
        ? { test: 'multivariate', p: multivariate.p }
        : { test: 'huynh-feldt', p: pHuynhFeldt }),
    },
  ];
}

/**
 * Repeated-measures ANOVA of condition × item on a complete design. An effect with one level, or
 * on which all listeners agree exactly, cannot be tested and is left out.
 */
export function repeatedMeasuresAnova(listeners: readonly ScoreTable[]): AnovaEffect[] {
  if (listeners.length < 2) return [];
  // Summing in the order of the scores frees even the last digit from the listeners' names.
  const tables = listeners
    .map((table) => ({ table, key: table.join() }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ table }) => table);
  const [items, conditions] = [tables[0].length, tables[0][0].length];
  const ofRowMeans = (table: ScoreTable) => contrasts(table.map((row) => mean(row)));
  const ofCells = (table: ScoreTable) => columnsOf(table.map(contrasts)).flatMap(contrasts);
  const ofConditions = testEffect('condition', tables.map(columnsOf).map(ofRowMeans), conditions);
  if (items === 1) return ofConditions;
  return [
    ...ofConditions,
    ...testEffect('item', tables.map(ofRowMeans), items),
    ...testEffect('condition × item', tables.map(ofCells), Math.max(items, conditions)),
  ];
}
