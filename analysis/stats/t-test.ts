import { mean, sampleStandardDeviation } from 'simple-statistics';
import { fUpperTail, tQuantile } from './distributions.ts';
import { ascending, tailProbability, tidy, type Interval } from './sample.ts';

/** A value whose error, over its standard error, follows Student's distribution. */
export interface Estimate {
  readonly value: number;
  readonly standardError: number;
  readonly df: number;
}

/** The standard error is zero for values that do not vary, and for a single one. */
export function estimateMean(values: readonly number[]): Estimate {
  const sorted = ascending(values);
  const df = sorted.length - 1;
  const varies = sorted[df] - sorted[0] >= 1e-9;
  const standardError = varies ? sampleStandardDeviation(sorted) / Math.sqrt(sorted.length) : 0;
  return { value: mean(sorted), standardError, df };
}

/** The difference of two independent estimates, with Welch's degrees of freedom. */
export function welchDifference(a: Estimate, b: Estimate): Estimate {
  const [ofA, ofB] = [a.standardError ** 2, b.standardError ** 2];
  return {
    value: a.value - b.value,
    standardError: Math.sqrt(ofA + ofB),
    df: ofA + ofB > 0 ? (ofA + ofB) ** 2 / (ofA ** 2 / a.df + ofB ** 2 / b.df) : a.df + b.df,
  };
}

/**
 * A mixed model of very few ratings can have almost none. Below this, a 95% interval spans over
 * 10¹² standard errors, and soon more than a float64 can hold.
 */
const fewestDegreesOfFreedom = 0.1;

export interface TTest {
  readonly mean: number;
  /** Null for a single value, and wherever there are hardly any degrees of freedom. */
  readonly interval: Interval | null;
  readonly df: number;
  /** Null, like `p`, when the values do not vary. */
  readonly t: number | null;
  readonly p: number | null;
}

/** Student's two-sided test that the estimated value is zero. */
export function testEstimate({ value, standardError, df }: Estimate): TTest {
  const untested = { mean: tidy(value), df, t: null, p: null };
  if (df < fewestDegreesOfFreedom) return { ...untested, interval: null };
  if (standardError === 0) return { ...untested, interval: [tidy(value), tidy(value)] };
  const margin = tQuantile(1 - tailProbability, df) * standardError;
  const t = value / standardError;
  return {
    ...untested,
    interval: [value - margin, value + margin],
    t,
    p: fUpperTail(t * t, 1, df),
  };
}

/** Student's two-sided test that the mean is zero. On differences it is the paired test. */
export function tTest(values: readonly number[]): TTest {
  return testEstimate(estimateMean(values));
}
