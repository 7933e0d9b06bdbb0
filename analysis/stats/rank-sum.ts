import { sum } from 'simple-statistics';
import { normalUpperTail } from './distributions.ts';
import { midRanks } from './sample.ts';

/** As in R, smaller samples without ties get the exact distribution. */
const leastApproximatedSize = 50;

/** The probability that U is at most `largest`, from its generating function. */
function exactLowerTail(largest: number, m: number, n: number): number {
  const ways = new Float64Array(largest + 1);
  ways[0] = 1;
  // Multiplies by (1 − q^(n+i))/(1 − q^i) for each i, and divides by the number of orders.
  let orders = 1;
  for (let i = 1; i <= m; i++) {
    for (let u = i; u <= largest; u++) ways[u] += ways[u - i];
    for (let u = largest; u >= n + i; u--) ways[u] -= ways[u - n - i];
    orders *= (n + i) / i;
  }
  return ways.reduce((total, count) => total + count) / orders;
}

export interface RankSumTest {
  /** The pairs in which the first sample's value is higher, a tie counting half. R's W. */
  readonly u: number;
  readonly p: number;
}

function normalP(distance: number, m: number, n: number, ties: number): number {
  const spread = Math.sqrt(((m * n) / 12) * (m + n + 1 - ties / ((m + n) * (m + n - 1))));
  return spread > 0 ? 2 * normalUpperTail(Math.max(0, distance - 0.5) / spread) : 1;
}

/** The two-sided Mann–Whitney test of two independent samples, as R's wilcox.test makes it. */
export function rankSumTest(a: readonly number[], b: readonly number[]): RankSumTest {
  const [m, n] = [a.length, b.length];
  const { ranks, ties } = midRanks([...a, ...b]);
  const u = sum(ranks.slice(0, m)) - (m * (m + 1)) / 2;
  const isExact = ties === 0 && Math.max(m, n) < leastApproximatedSize;
  const p = isExact
    ? Math.min(1, 2 * exactLowerTail(Math.min(u, m * n - u), m, n))
    : normalP(Math.abs(u - (m * n) / 2), m, n, ties);
  return { u, p };
}

/** The p that samples of these sizes reach if they do not overlap, however they are tied. */
export function separatedP(m: number, n: number): number {
  return normalP((m * n) / 2, m, n, 0);
}
