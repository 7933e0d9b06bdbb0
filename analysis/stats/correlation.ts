import { sampleCorrelation } from 'simple-statistics';
import { normalQuantile } from './distributions.ts';
import { midRanks, tailProbability, type Interval } from './sample.ts';

export interface Correlation {
  readonly r: number;
  readonly interval: Interval;
}

/** The interval comes from Fisher's z, whose variance is `inflation(r)`/(n − 3). */
function correlate(x: readonly number[], y: readonly number[], inflation: (r: number) => number) {
  const r = Math.max(-1, Math.min(1, sampleCorrelation(x, y)));
  const margin = -normalQuantile(tailProbability) * Math.sqrt(inflation(r) / (x.length - 3));
  const z = Math.atanh(r);
  return { r, interval: [Math.tanh(z - margin), Math.tanh(z + margin)] as const };
}

/** Both lists must vary, and hold four values or more. */
export function pearson(x: readonly number[], y: readonly number[]): Correlation {
  return correlate(x, y, () => 1);
}

/** Spearman's ρ on mid-ranks, with Bonett and Wright's interval. */
export function spearman(x: readonly number[], y: readonly number[]): Correlation {
  return correlate(midRanks(x).ranks, midRanks(y).ranks, (r) => 1 + r ** 2 / 2);
}
