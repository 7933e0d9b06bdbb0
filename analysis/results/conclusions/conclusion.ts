import { adjustP } from '../../stats/corrections.ts';
import type { Interval } from '../../stats/sample.ts';
import { estimateMean, testEstimate, type Estimate } from '../../stats/t-test.ts';
import type { AnalysisSettings } from '../settings.ts';

export type Method =
  | 'paired-t'
  | 'continuity-t'
  | 'sign'
  | 'signed-rank'
  | 'mixed-model'
  | 'mann-whitney'
  | 'welch-t'
  | 'bradley-terry'
  | 'none';

/** Why a pair cannot be tested. */
export type Obstacle = 'too-few-listeners' | 'no-spread' | 'different-items' | 'no-model';

/** A test of a − b in which each listener counts once. */
export interface PairTest {
  readonly a: string;
  readonly b: string;
  readonly method: Method;
  /** Null where the two were never rated alike. */
  readonly difference: number | null;
  /** At 95%, not corrected for the number of pairs. */
  readonly interval: Interval | null;
  readonly standardError: number | null;
  readonly df: number | null;
  readonly p: number | null;
  readonly obstacle: Obstacle | null;
}

export interface Conclusion extends PairTest {
  /** Under the plan's correction, over the testable pairs of the group. */
  readonly pAdjusted: number | null;
  readonly verdict: 'higher' | 'lower' | 'undecided' | 'untestable';
}

export type TestOutcome = Omit<PairTest, 'a' | 'b'>;

export function untestable(obstacle: Obstacle, difference: number | null = null): TestOutcome {
  const blank = { interval: null, standardError: null, df: null, p: null };
  return { method: 'none', difference, ...blank, obstacle };
}

export function studentTest(method: Method, estimate: Estimate): TestOutcome {
  const { mean, interval, df, p } = testEstimate(estimate);
  const { standardError } = estimate;
  return { method, difference: mean, interval, standardError, df, p, obstacle: null };
}

/** The p of a sign or signed-rank test when all of `count` values have one sign. */
export function unanimousP(count: number): number {
  return 2 ** (1 - count);
}

/** Tests one difference for each listener against zero. */
export function testDifferences(
  differences: readonly number[],
  { alpha }: AnalysisSettings,
): TestOutcome {
  const estimate = estimateMean(differences);
  const test = studentTest('paired-t', estimate);
  if (test.p !== null) {
    if (!differences.every((one) => Number.isInteger(one) && Math.abs(one) <= 4)) return test;
    // On the few steps of a five-point scale the plain test errs in up to 6.2% of null studies.
    const value = Math.max(0, Math.abs(estimate.value) - 0.5 / differences.length);
    return { ...test, method: 'continuity-t', p: testEstimate({ ...estimate, value }).p };
  }
  // Equal differences leave t undefined, but their signs can be counted.
  const p = test.difference === 0 ? 1 : unanimousP(differences.length);
  if (differences.length < 2) return untestable('too-few-listeners', test.difference);
  if (p >= alpha && test.difference !== 0) return untestable('no-spread', test.difference);
  return { ...test, method: 'sign', p };
}

/** Corrects the tests as one family, and gives each its verdict. */
export function decide(
  family: readonly PairTest[],
  { correction, alpha }: AnalysisSettings,
): Conclusion[] {
  const adjusted = adjustP(
    family.map(({ p }) => p),
    correction,
  );
  return family.map((test, at) => {
    const pAdjusted = adjusted[at];
    if (pAdjusted === null) return { ...test, pAdjusted, verdict: 'untestable' };
    if (pAdjusted >= alpha || !test.difference) return { ...test, pAdjusted, verdict: 'undecided' };
    return { ...test, pAdjusted, verdict: test.difference > 0 ? 'higher' : 'lower' };
  });
}
