import { createRequire } from 'node:module';

// simple-statistics looks its normal distribution up in a table of four decimals, too coarse for
// a p-value, and has no t, F or χ² distribution.

/** The package's exports hide its own types. */
type Cephes = Record<
  'ndtr' | 'ndtri' | 'igamc' | 'igami' | 'incbet' | 'incbi' | 'stdtri',
  (...parameters: number[]) => number
>;

// The CommonJS build of Cephes is ready at once; its ES module would have to be awaited.
const cephes = createRequire(import.meta.url)('cephes') as Cephes;

/** Cephes throws where a tail is too small for a float64. */
function zeroOnUnderflow(tail: () => number): number {
  try {
    return tail();
  } catch (error) {
    if (error instanceof Error && error.message.includes('underflow')) return 0;
    throw error;
  }
}

export function normalUpperTail(z: number): number {
  return zeroOnUnderflow(() => cephes.ndtr(-z));
}

export function normalQuantile(probability: number): number {
  return cephes.ndtri(probability);
}

export function chiSquaredUpperTail(chiSquared: number, df: number): number {
  return zeroOnUnderflow(() => cephes.igamc(df / 2, chiSquared / 2));
}

export function chiSquaredQuantile(probability: number, df: number): number {
  return 2 * cephes.igami(df / 2, 1 - probability);
}

/** The degrees of freedom need not be whole. */
export function fUpperTail(f: number, df1: number, df2: number): number {
  return zeroOnUnderflow(() => cephes.incbet(df2 / 2, df1 / 2, df2 / (df2 + df1 * f)));
}

/** Thousands of intervals have the same few degrees of freedom, and a quantile is slow to find. */
const wholeTQuantiles = new Map<string, number>();

/** For a probability above ½. Cephes's own function takes whole degrees of freedom only. */
export function tQuantile(probability: number, df: number): number {
  if (Number.isInteger(df)) {
    const key = `${probability} ${df}`;
    const quantile = wholeTQuantiles.get(key) ?? cephes.stdtri(df, probability);
    wholeTQuantiles.set(key, quantile);
    return quantile;
  }
  const share = cephes.incbi(df / 2, 0.5, 2 * (1 - probability));
  return Math.sqrt(df / share - df);
}

export function betaLowerTail(x: number, a: number, b: number): number {
  return zeroOnUnderflow(() => cephes.incbet(a, b, x));
}

export function betaQuantile(probability: number, a: number, b: number): number {
  return cephes.incbi(a, b, probability);
}
