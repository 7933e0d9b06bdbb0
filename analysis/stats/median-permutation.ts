import { bisectRight, cumsum, range } from 'd3';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { gammaln, medianSorted } from 'simple-statistics';
import { ascending } from './sample.ts';

const drawCount = 10_000;

function logChoose(n: number, k: number): number {
  return gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1);
}

/**
 * Deals 2n sorted places at random to two samples of n, again and again, and lists for each deal
 * the places of the lower and upper median of the first sample, then those of the second.
 */
function dealMedianPlaces(n: number, seed: number): Int32Array {
  const random = xoroshiro128plus(seed);
  random.jump();
  const uniform = () => (random.next() >>> 0) * 2 ** -32;
  const [lower, upper] = [(n - 1) >> 1, n >> 1];

  // No median lies more than eight standard deviations below the middle, so the places before
  // that are dealt in one hypergeometric draw, and a deal costs √n instead of n.
  const skipped = Math.max(0, Math.floor(n - 2 - 4 * Math.sqrt(2 * n)));
  const shares = range(Math.max(0, skipped - lower), Math.min(skipped, lower) + 1);
  const cumulative = cumsum(shares, (share: number) =>
    Math.exp(logChoose(n, share) + logChoose(n, skipped - share) - logChoose(2 * n, skipped)),
  );

  const places = new Int32Array(4 * drawCount);
  for (let deal = 0; deal < places.length; deal += 4) {
    let first = shares[bisectRight(cumulative, uniform() * cumulative[shares.length - 1])];
    let second = skipped - first;
    for (let place = skipped; first <= upper || second <= upper; place++) {
      const toFirst = uniform() * (2 * n - place) < n - first;
      const index = toFirst ? first++ : second++;
      if (index === lower) places[deal + (toFirst ? 0 : 2)] = place;
      if (index === upper) places[deal + (toFirst ? 1 : 3)] = place;
    }
  }
  return places;
}

/** The deals in which twice the gap between the medians is at least `least`. */
function countGapsFrom(least: number, pool: Float64Array, places: Int32Array): number {
  let count = 0;
  for (let deal = 0; deal < places.length; deal += 4) {
    const first = pool[places[deal]] + pool[places[deal + 1]];
    const second = pool[places[deal + 2]] + pool[places[deal + 3]];
    if (Math.abs(first - second) >= least) count++;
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
  const dealsBySize = new Map<number, Int32Array>();
  return (a, b) => {
    const places = dealsBySize.get(a.length) ?? dealMedianPlaces(a.length, seed);
    if (dealsBySize.size > 200) dealsBySize.clear();
    dealsBySize.set(a.length, places);

    const pool = new Float64Array(a.concat(b)).sort();
    const observed = 2 * Math.abs(medianSorted(ascending(a)) - medianSorted(ascending(b))) - 1e-9;
    // The observed deal counts as one, so that p is never 0.
    return (countGapsFrom(observed, pool, places) + 1) / (drawCount + 1);
  };
}
