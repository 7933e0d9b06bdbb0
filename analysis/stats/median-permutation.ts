import { bisectRight, cumsum, range } from 'd3';
import { LRUCache } from 'lru-cache';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { gammaln, medianSorted } from 'simple-statistics';
import { ascending } from './sample.ts';

const drawCount = 10_000;

function logChoose(n: number, k: number): number {
  return gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1);
}

/** One way in which the medians can fall, by their places among the sorted scores of both samples. */
interface Deal {
  readonly firstLower: number;
  readonly firstUpper: number;
  readonly secondLower: number;
  readonly secondUpper: number;
  /** How many of the draws ended so. */
  count: number;
}

/** Deals the places from `from` up to `to`, and returns how many the first sample of n then has. */
function dealUpTo(
  random: { next(): number },
  n: number,
  first: number,
  from: number,
  to: number,
): number {
  for (let place = from; place < to; place++) {
    const pick = ((random.next() >>> 0) * 2 ** -32 * (2 * n - place)) | 0;
    // Adding the sign bit spares a branch that would be mispredicted half of the time.
    first += (pick - (n - first)) >>> 31;
  }
  return first;
}

/** Deals 2n sorted places at random to two samples of n, again and again. */
function dealMedianPlaces(n: number, seed: number): Deal[] {
  const random = xoroshiro128plus(seed);
  random.jump();
  const [lower, upper] = [(n - 1) >> 1, n >> 1];

  // No median lies more than eight standard deviations below the middle, so the places before
  // that are dealt in one hypergeometric draw, and a deal costs √n instead of n.
  const skipped = Math.max(0, Math.floor(n - 2 - 4 * Math.sqrt(2 * n)));
  const shares = range(Math.max(0, skipped - lower), Math.min(skipped, lower) + 1);
  const cumulative = cumsum(shares, (share: number) =>
    Math.exp(logChoose(n, share) + logChoose(n, skipped - share) - logChoose(2 * n, skipped)),
  );

  const deals = new Map<number, Deal>();
  for (let draw = 0; draw < drawCount; draw++) {
    const uniform = (random.next() >>> 0) * 2 ** -32;
    let first = shares[bisectRight(cumulative, uniform * cumulative[shares.length - 1])];
    let firstLower = 0;
    let firstUpper = 0;
    let secondLower = 0;
    let secondUpper = 0;
    for (let place = skipped; first <= upper || place - first <= upper;) {
      const before = first;
      const second = place - first;
      // As many places at once as cannot hold a median, or else the next one alone.
      const stride = Math.max(1, lower - Math.max(first, second));
      first = dealUpTo(random, n, first, place, place + stride);
      if (first > before) {
        if (before === lower) firstLower = place;
        if (before === upper) firstUpper = place;
      } else {
        if (second === lower) secondLower = place;
        if (second === upper) secondUpper = place;
      }
      place += stride;
    }
    // One number for the four places: the lower medians lie near n, and each upper one next to its lower.
    const lowers = (firstLower - skipped) * 2 ** 15 + (secondLower - skipped);
    const key =
      (lowers * 2 ** 10 + (firstUpper - firstLower)) * 2 ** 10 + (secondUpper - secondLower);
    const known = deals.get(key);
    if (known) known.count++;
    else deals.set(key, { firstLower, firstUpper, secondLower, secondUpper, count: 1 });
  }
  return [...deals.values()];
}

/** The draws in which twice the gap between the medians is at least `least`. */
function countGapsFrom(least: number, pool: readonly number[], deals: readonly Deal[]): number {
  let count = 0;
  for (const deal of deals) {
    const first = pool[deal.firstLower] + pool[deal.firstUpper];
    const second = pool[deal.secondLower] + pool[deal.secondUpper];
    if (Math.abs(first - second) >= least) count += deal.count;
  }
  return count;
}

export type MedianTest = (a: readonly number[], b: readonly number[]) => number;

/**
 * The permutation test of ITU-R BS.1534-3, which pools two samples of one size and deals them
 * out anew. The test returns the two-sided p of the difference between the medians.
 */
export function medianPermutationTest(seed: number): MedianTest {
  // Where the medians fall depends on the size alone, so all pairs of one size share the deals.
  const dealsBySize = new LRUCache<number, Deal[]>({
    max: 200,
    memoMethod: (n) => dealMedianPlaces(n, seed),
  });
  return (a, b) => {
    const pool = ascending(a.concat(b));
    const observed = 2 * Math.abs(medianSorted(ascending(a)) - medianSorted(ascending(b))) - 1e-9;
    // The observed deal counts as one, so that p is never 0.
    return (countGapsFrom(observed, pool, dealsBySize.memo(a.length)) + 1) / (drawCount + 1);
  };
}
