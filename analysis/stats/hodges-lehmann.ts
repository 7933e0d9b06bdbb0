import { normalQuantile } from './distributions.ts';
import { ascending, tailProbability, tidy, type Interval } from './sample.ts';
import { mostExactDifferences, rankSumProbabilities } from './signed-rank.ts';

/** The k-th smallest, from 1, of the means of all pairs, found by bisection without listing them. */
function walshAverage(sorted: Float64Array, k: number): number {
  let low = 2 * sorted[0];
  let high = 2 * sorted[sorted.length - 1];
  while (tidy(low) < tidy(high)) {
    const middle = Math.min((low + high) / 2, high - Math.abs(high) * Number.EPSILON);
    let count = 0;
    let nearestBelow = low;
    let nearestAbove = high;
    for (let i = 0, j = sorted.length - 1; i < sorted.length; i++) {
      while (j >= i && sorted[i] + sorted[j] > middle) j--;
      const above = Math.max(i, j + 1);
      if (above < sorted.length && sorted[i] + sorted[above] < nearestAbove) {
        nearestAbove = sorted[i] + sorted[above];
      }
      if (j < i) break;
      if (sorted[i] + sorted[j] > nearestBelow) nearestBelow = sorted[i] + sorted[j];
      count += j - i + 1;
    }
    if (count >= k) high = nearestBelow;
    else low = nearestAbove;
  }
  return tidy(low / 2);
}

const criticalRanks = new Map<number, number>();

/** The lower quantile of the signed-rank sum of n untied differences, R's qsignrank. */
function criticalRank(n: number): number {
  const total = (n * (n + 1)) / 2;
  if (n > mostExactDifferences) {
    const spread = Math.sqrt((total * (2 * n + 1)) / 12);
    return Math.ceil(total / 2 - 0.5 + normalQuantile(tailProbability) * spread);
  }
  let rank = criticalRanks.get(n);
  if (rank === undefined) {
    const ranks = Array.from({ length: n }, (_, index) => index + 1);
    let tail = 0;
    rank = rankSumProbabilities(ranks, total).findIndex((p) => (tail += p) >= tailProbability);
    criticalRanks.set(n, rank);
  }
  return rank;
}

export interface Shift {
  /** The median of the means of all pairs of differences, zeros included. */
  readonly shift: number;
  /** Null for under six differences, which cannot reach the level. Ties make it conservative. */
  readonly shiftInterval: Interval | null;
}

/** The Hodges–Lehmann estimate of the typical difference, with its distribution-free interval. */
export function hodgesLehmann(differences: readonly number[]): Shift {
  const sorted = new Float64Array(ascending(differences));
  const pairs = (sorted.length * (sorted.length + 1)) / 2;
  const nth = (k: number) => walshAverage(sorted, k);
  const outer = criticalRank(sorted.length);
  return {
    shift: tidy((nth(Math.ceil(pairs / 2)) + nth(Math.floor(pairs / 2) + 1)) / 2),
    shiftInterval: outer > 0 ? [nth(outer), nth(pairs + 1 - outer)] : null,
  };
}
