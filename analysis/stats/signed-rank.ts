import { sum } from 'simple-statistics';
import { normalUpperTail } from './distributions.ts';
import { ascending, midRanks } from './sample.ts';

/** The exact distribution costs n³; beyond this many differences, the normal one serves. */
export const mostExactDifferences = 100;

/**
 * The probability of each total from 0 to `largest` when every whole-numbered rank is counted
 * with probability ½.
 */
export function rankSumProbabilities(ranks: readonly number[], largest: number): Float64Array {
  const ways = new Float64Array(largest + 1);
  ways[0] = 2 ** -ranks.length;
  let reached = 0;
  for (const rank of ranks) {
    reached = Math.min(largest, reached + rank);
    for (let total = reached; total >= rank; total--) ways[total] += ways[total - rank];
  }
  return ways;
}

export interface SignedRankTest {
  /** The sum of the positive differences' ranks, R's V. */
  readonly v: number;
  readonly p: number;
  /** Whether `p` is exact, or else equal to `pNormal`. */
  readonly exact: boolean;
  /** The normal approximation with corrections for ties and continuity. */
  readonly pNormal: number;
  /** The share of the ranks that is positive less the share that is negative. */
  readonly rankBiserial: number;
}

/** Wilcoxon's two-sided test on mid-ranks, with zero differences dropped. */
export function signedRankTest(differences: readonly number[]): SignedRankTest {
  const nonZero = differences.filter((difference) => difference !== 0);
  const n = nonZero.length;
  if (n === 0) return { v: 0, p: 1, exact: true, pNormal: 1, rankBiserial: 0 };
  const { ranks, ties } = midRanks(nonZero.map(Math.abs));
  const total = (n * (n + 1)) / 2;
  const v = sum(ranks.filter((_, index) => nonZero[index] > 0));

  const spread = Math.sqrt((total * (2 * n + 1)) / 12 - ties / 48);
  const pNormal = 2 * normalUpperTail(Math.max(0, Math.abs(v - total / 2) - 0.5) / spread);
  const rankBiserial = (2 * v - total) / total;
  if (n > mostExactDifferences) return { v, p: pNormal, exact: false, pNormal, rankBiserial };

  // Doubling makes mid-ranks whole. The distribution is symmetric, so one tail gives both.
  const doubled = ascending(ranks).map((rank) => (2 * rank) | 0);
  let tail = 0;
  for (const probability of rankSumProbabilities(doubled, 2 * Math.min(v, total - v)))
    tail += probability;
  return { v, p: Math.min(1, 2 * tail), exact: true, pNormal, rankBiserial };
}
