import { group } from 'd3';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { quickselect, sum } from 'simple-statistics';
import { ascending, tailProbability, tidy, type Interval } from './sample.ts';

type ScoresByListener = readonly (readonly number[])[];

/** A large panel's interval is narrow, so fewer draws place its ends as closely. */
export function bootstrapDraws(listeners: number): number {
  return listeners <= 50 ? 10_000 : 2000;
}

/** Ordering listeners by their scores frees the result from their names. */
function listenerTotals(sample: ScoresByListener) {
  const listeners = sample
    .map((scores) => ({ total: tidy(sum(ascending(scores))), count: scores.length }))
    .sort((a, b) => a.total - b.total || a.count - b.count);
  return {
    totals: Float64Array.from(listeners, ({ total }) => total),
    counts: Int32Array.from(listeners, ({ count }) => count),
  };
}

function meanOfPicks(
  { totals, counts }: ReturnType<typeof listenerTotals>,
  picks: Int32Array,
): number {
  let total = 0;
  let count = 0;
  for (let index = 0; index < picks.length; index++) {
    total += totals[picks[index]];
    count += counts[picks[index]];
  }
  return total / count;
}

function percentileInterval(means: number[]): Interval {
  const outside = Math.round(means.length * tailProbability);
  const nthMean = (index: number) => {
    quickselect(means, index);
    return tidy(means[index]);
  };
  return [nthMean(outside - 1), nthMean(means.length - outside)];
}

/** Samples of one size share their random numbers, which cost more than the sums do. */
function resample(samples: readonly ScoresByListener[], n: number, seed: number): Interval[] {
  const totals = samples.map(listenerTotals);
  const means = samples.map((): number[] => []);
  const picks = new Int32Array(n);
  const random = xoroshiro128plus(seed);
  random.jump();
  for (let draw = 0; draw < bootstrapDraws(n); draw++) {
    for (let index = 0; index < n; index++) picks[index] = (random.next() >>> 0) * n * 2 ** -32;
    for (let at = 0; at < samples.length; at++) means[at].push(meanOfPicks(totals[at], picks));
  }
  return means.map(percentileInterval);
}

/**
 * The percentile interval of each sample's mean score; null for one listener. It resamples
 * listeners with all their scores, since one listener's scores are not independent of each other.
 */
export function bootstrapMeans(
  samples: readonly ScoresByListener[],
  seed: number,
): (Interval | null)[] {
  const intervals = new Map<ScoresByListener, Interval>();
  for (const [n, alike] of group(samples, (sample) => sample.length)) {
    if (n > 1)
      resample(alike, n, seed).forEach((interval, at) => intervals.set(alike[at], interval));
  }
  return samples.map((sample) => intervals.get(sample) ?? null);
}
