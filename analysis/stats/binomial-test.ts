import { betaLowerTail, betaQuantile } from './distributions.ts';
import { tailProbability, type Interval } from './sample.ts';

export interface BinomialTest {
  readonly share: number;
  /** The Clopper–Pearson interval of the share. */
  readonly interval: Interval;
  readonly p: number;
}

/** The exact two-sided test against a chance of ½; null without a single choice. */
export function binomialTest(successes: number, failures: number): BinomialTest | null {
  if (successes + failures === 0) return null;
  const [fewer, more] = [Math.min(successes, failures), Math.max(successes, failures)];
  const lowerEnd = (hits: number, misses: number) =>
    hits === 0 ? 0 : betaQuantile(tailProbability, hits, misses + 1);
  return {
    share: successes / (successes + failures),
    interval: [lowerEnd(successes, failures), 1 - lowerEnd(failures, successes)],
    p: Math.min(1, 2 * betaLowerTail(0.5, more, fewer + 1)),
  };
}
