import { sum } from 'simple-statistics';
import { chiSquaredUpperTail } from './distributions.ts';
import { midRanks } from './sample.ts';

export interface FriedmanTest {
  readonly chiSquared: number;
  readonly df: number;
  readonly p: number;
  /** Kendall's W: 1 when all listeners order the conditions alike. */
  readonly concordance: number;
}

/**
 * Friedman's test, corrected for ties, on a row of scores for each listener. Null for a single
 * listener, or when nobody tells any conditions apart.
 */
export function friedmanTest(rows: readonly (readonly number[])[]): FriedmanTest | null {
  const n = rows.length;
  if (n < 2) return null;
  const k = rows[0].length;
  const ranked = rows.map(midRanks);
  const spread = n * k * (k + 1) - sum(ranked.map(({ ties }) => ties)) / (k - 1);
  if (!(spread > 0)) return null;
  const rankSums = rows[0].map((_, column) => sum(ranked.map(({ ranks }) => ranks[column])));
  const chiSquared = (12 * sum(rankSums.map((total) => (total - (n * (k + 1)) / 2) ** 2))) / spread;
  const df = k - 1;
  return {
    chiSquared,
    df,
    p: chiSquaredUpperTail(chiSquared, df),
    concordance: chiSquared / (n * df),
  };
}
