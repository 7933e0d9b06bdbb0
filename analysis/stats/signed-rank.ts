import { normalUpperTail } from './distributions.ts';
import { ascending } from './sample.ts';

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

/**
 * The probability of a rank sum of at most `v`. Whole ranks and those that end in ½ are summed
 * apart, since only the second need a grid of halves.
 */
function lowerTail(ranks: readonly number[], v: number): number {
  const whole = ranks.filter(Number.isInteger).map((rank) => rank | 0);
  const doubled = ranks.filter((rank) => !Number.isInteger(rank)).map((rank) => (2 * rank) | 0);
  const halves = (2 * v) | 0;
  const wholeUpTo = rankSumProbabilities(whole, halves >> 1);
  for (let total = 1; total < wholeUpTo.length; total++) wholeUpTo[total] += wholeUpTo[total - 1];
  const ofDoubled = rankSumProbabilities(doubled, halves);
  let tail = 0;
  for (let total = 0; total <= halves; total++) {
    tail += ofDoubled[total] * wholeUpTo[(halves - total) >> 1];
  }
  return tail;
}

/** The ascending mid-ranks of the differences by size, without zeros; `ties` is as in `midRanks`. */
function signedRanks(differences: readonly number[]) {
  const sorted = ascending(differences);
  const ranks: number[] = [];
  let v = 0;
  let ties = 0;
  // The sizes grow from zero outwards, to the left and to the right.
  let left = sorted.findLastIndex((difference) => difference < 0);
  let right = sorted.findLastIndex((difference) => difference <= 0) + 1;
  while (left >= 0 || right < sorted.length) {
    const size = Math.min(
      left >= 0 ? -sorted[left] : Infinity,
      right < sorted.length ? sorted[right] : Infinity,
    );
    let negatives = 0;
    let positives = 0;
    for (; left >= 0 && sorted[left] === -size; left--) negatives++;
    for (; right < sorted.length && sorted[right] === size; right++) positives++;
    const tied = negatives + positives;
    // Only NaN equals nothing, and it would never be passed.
    if (tied === 0) throw new RangeError('A difference is not a number.');
    const rank = ranks.length + (tied + 1) / 2;
    for (let copy = 0; copy < tied; copy++) ranks.push(rank);
    v += positives * rank;
    ties += tied * tied * tied - tied;
  }
  return { ranks, v, ties };
}

/** Wilcoxon's two-sided test on mid-ranks, with zero differences dropped. */
export function signedRankTest(differences: readonly number[]): SignedRankTest {
  const { ranks, v, ties } = signedRanks(differences);
  const n = ranks.length;
  if (n === 0) return { v: 0, p: 1, exact: true, pNormal: 1, rankBiserial: 0 };
  const total = (n * (n + 1)) / 2;

  const spread = Math.sqrt((total * (2 * n + 1)) / 12 - ties / 48);
  const pNormal = 2 * normalUpperTail(Math.max(0, Math.abs(v - total / 2) - 0.5) / spread);
  const rankBiserial = (2 * v - total) / total;
  const exact = n <= mostExactDifferences;
  // The distribution is symmetric, so one tail gives both.
  const p = exact ? Math.min(1, 2 * lowerTail(ranks, Math.min(v, total - v))) : pNormal;
  return { v, p, exact, pNormal, rankBiserial };
}
