import { LRUCache } from 'lru-cache';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { quickselect, sum } from 'simple-statistics';
import { ascending, tailProbability, tidy, type Interval } from './sample.ts';

type ScoresByListener = readonly (readonly number[])[];

/** A large panel's interval is narrow, so fewer draws place its ends as closely. */
export function bootstrapDraws(listeners: number): number {
  return listeners <= 50 ? 10_000 : 2000;
}

/** The listeners that several draws picked, one draw after another. */
type Picks = Uint16Array | Uint32Array;

/** Every number of draws is a multiple of this, and this is one of four. */
const drawsInBlock = 100;
const mostPicksKept = 2 ** 24;

function* drawPicks(n: number, seed: number): Generator<Picks> {
  const random = xoroshiro128plus(seed);
  random.jump();
  for (let draw = 0; draw < bootstrapDraws(n); draw += drawsInBlock) {
    const picks = new (n <= 2 ** 16 ? Uint16Array : Uint32Array)(drawsInBlock * n);
    for (let at = 0; at < picks.length; at++) picks[at] = (random.next() >>> 0) * n * 2 ** -32;
    yield picks;
  }
}

/** Appends each draw's sum of values. Four sums at a time need not wait for each other. */
function appendSums(sums: number[], values: Float64Array, picks: Picks): void {
  const n = values.length;
  for (let start = 0; start < picks.length; start += 4 * n) {
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let at = start; at < start + n; at++) {
      first += values[picks[at]];
      second += values[picks[at + n]];
      third += values[picks[at + 2 * n]];
      fourth += values[picks[at + 3 * n]];
    }
    sums.push(first, second, third, fourth);
  }
}

function resampledMeans(sample: ScoresByListener, blocks: Iterable<Picks>): number[] {
  // Ordering listeners by their scores frees the result from their names.
  const listeners = sample
    .map((scores) => ({ total: tidy(sum(ascending(scores))), count: scores.length }))
    .sort((a, b) => a.total - b.total || a.count - b.count);
  const totals = new Float64Array(listeners.map(({ total }) => total));
  const counts = new Float64Array(listeners.map(({ count }) => count));
  const isBalanced = listeners.every(({ count }) => count === counts[0]);
  const [drawnTotals, drawnCounts]: number[][] = [[], []];
  for (const picks of blocks) {
    appendSums(drawnTotals, totals, picks);
    if (!isBalanced) appendSums(drawnCounts, counts, picks);
  }
  const balancedCount = counts[0] * counts.length;
  return drawnTotals.map((total, at) => total / (isBalanced ? balancedCount : drawnCounts[at]));
}

function percentileInterval(means: number[]): Interval {
  const outside = Math.round(means.length * tailProbability);
  const nthMean = (index: number) => {
    quickselect(means, index);
    return tidy(means[index]);
  };
  return [nthMean(outside - 1), nthMean(means.length - outside)];
}

export type MeanBootstrap = (sample: ScoresByListener) => Interval | null;

/**
 * The bootstrap returns the percentile interval of a sample's mean score; null for one listener. It
 * resamples listeners with all their scores, since those are not independent of each other.
 */
export function meanBootstrap(seed: number): MeanBootstrap {
  // Samples of one size share their picks, which cost more than the sums do.
  const picksBySize = new LRUCache<number, Picks[]>({
    maxSize: mostPicksKept,
    sizeCalculation: (blocks) => blocks.length * blocks[0].length,
    memoMethod: (n) => [...drawPicks(n, seed)],
  });
  return (sample) => {
    const n = sample.length;
    if (n < 2) return null;
    const fits = n * bootstrapDraws(n) <= mostPicksKept;
    return percentileInterval(
      resampledMeans(sample, fits ? picksBySize.memo(n) : drawPicks(n, seed)),
    );
  };
}
