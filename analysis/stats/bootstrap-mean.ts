import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { quickselect, sum } from 'simple-statistics';
import { ascending, tailProbability, tidy, type Interval } from './sample.ts';

/** A large panel's interval is narrow, so fewer draws place its ends as closely. */
export function bootstrapDraws(listeners: number): number {
  return listeners <= 50 ? 10_000 : 2000;
}

/**
 * The percentile interval of the mean score; null for one listener. It resamples listeners with
 * all their scores, since one listener's scores are not independent of each other.
 */
export function bootstrapMean(
  scoresByListener: readonly (readonly number[])[],
  seed: number,
): Interval | null {
  const n = scoresByListener.length;
  if (n < 2) return null;
  // Ordering listeners by their scores frees the result from their names.
  const listeners = scoresByListener
    .map((scores) => ({ total: tidy(sum(ascending(scores))), count: scores.length }))
    .sort((a, b) => a.total - b.total || a.count - b.count);
  const totals = Float64Array.from(listeners, ({ total }) => total);
  const counts = Float64Array.from(listeners, ({ count }) => count);

  const drawCount = bootstrapDraws(n);
  const random = xoroshiro128plus(seed);
  random.jump();
  const means: number[] = [];
  for (let draw = 0; draw < drawCount; draw++) {
    let total = 0;
    let count = 0;
    for (let pick = 0; pick < n; pick++) {
      const listener = ((random.next() >>> 0) * n * 2 ** -32) | 0;
      total += totals[listener];
      count += counts[listener];
    }
    means.push(total / count);
  }
  const outside = Math.round(drawCount * tailProbability);
  const nthMean = (index: number) => {
    quickselect(means, index);
    return tidy(means[index]);
  };
  return [nthMean(outside - 1), nthMean(drawCount - outside)];
}
