import { mean, sampleStandardDeviation } from 'simple-statistics';
import { fUpperTail, tQuantile } from './distributions.ts';
import { ascending, tailProbability, tidy, type Interval } from './sample.ts';

export interface TTest {
  readonly mean: number;
  /** Null for a single value. */
  readonly interval: Interval | null;
  readonly df: number;
  /** Null, like `p`, when the values do not vary. */
  readonly t: number | null;
  readonly p: number | null;
}

/** Student's two-sided test that the mean is zero. On differences it is the paired test. */
export function tTest(values: readonly number[]): TTest {
  const sorted = ascending(values);
  const centre = mean(sorted);
  const df = sorted.length - 1;
  const untested = { mean: tidy(centre), df, t: null, p: null };
  if (df === 0) return { ...untested, interval: null };
  if (sorted[df] - sorted[0] < 1e-9) return { ...untested, interval: [tidy(centre), tidy(centre)] };

  const standardError = sampleStandardDeviation(sorted) / Math.sqrt(sorted.length);
  const margin = tQuantile(1 - tailProbability, df) * standardError;
  const t = centre / standardError;
  return {
    ...untested,
    interval: [centre - margin, centre + margin],
    t,
    p: fUpperTail(t * t, 1, df),
  };
}
