import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { fUpperTail } from './distributions.ts';

export interface MultivariateTest {
  readonly pillai: number;
  readonly f: number;
  readonly df: readonly [number, number];
  readonly p: number;
}

/**
 * Hotelling's test that a vector of contrasts has a mean of zero, from that mean and the n
 * listeners' sums of squares and products about it. Null when those are singular.
 */
export function hotellingTest(
  mean: number[],
  products: Matrix,
  n: number,
): MultivariateTest | null {
  const cholesky = new CholeskyDecomposition(products);
  const pivots = cholesky.lowerTriangularMatrix.diag();
  const smallestPivot = 1e-6 * Math.sqrt(products.trace() / mean.length);
  if (!pivots.every((pivot) => pivot > smallestPivot)) return null;

  const column = Matrix.columnVector(mean);
  const root = n * column.dot(cholesky.solve(column));
  const df = [mean.length, n - mean.length] as const;
  const f = (root * df[1]) / df[0];
  return { pillai: root / (1 + root), f, df, p: fUpperTail(f, ...df) };
}
