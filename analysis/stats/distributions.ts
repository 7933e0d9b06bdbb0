import { createRequire } from 'node:module';

// simple-statistics looks its normal distribution up in a table of four decimals, too coarse for
// a p-value, and has no t, F or χ² distribution.

/** The package's exports hide its own types. */
type Cephes = Record<
  'ndtr' | 'ndtri' | 'igamc' | 'incbet' | 'incbi' | 'stdtri',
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

/** The degrees of freedom need not be whole. */
export function fUpperTail(f: number, df1: number, df2: number): number {
  return zeroOnUnderflow(() => cephes.incbet(df2 / 2, df1 / 2, df2 / (df2 + df1 * f)));
}

export function tQuantile(probability: number, df: number): number {
  return cephes.stdtri(df, probability);
}

export function betaLowerTail(x: number, a: number, b: number): number {
  return zeroOnUnderflow(() => cephes.incbet(a, b, x));
}

export function betaQuantile(probability: number, a: number, b: number): number {
  return cephes.incbi(a, b, probability);
}
