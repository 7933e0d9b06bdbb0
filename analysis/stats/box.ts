import { medianSorted } from 'simple-statistics';
import { ascending, tidy, type Interval } from './sample.ts';

export interface Box {
  readonly median: number;
  /** Tukey's hinges, as R's fivenum gives them. */
  readonly q1: number;
  readonly q3: number;
  /** The last ratings within 1.5 IQR of the box. */
  readonly whiskers: Interval;
  /** The median ± 1.57 IQR/√n. */
  readonly notch: Interval;
}

export function box(scores: readonly number[]): Box {
  const sorted = ascending(scores);
  const half = Math.ceil(sorted.length / 2);
  const median = tidy(medianSorted(sorted));
  const q1 = tidy(medianSorted(sorted.slice(0, half)));
  const q3 = tidy(medianSorted(sorted.slice(-half)));
  const reach = 1.5 * (q3 - q1);
  const [lowFence, highFence] = [tidy(q1 - reach), tidy(q3 + reach)];
  const inside = sorted.filter((score) => score >= lowFence && score <= highFence);
  const halfNotch = (1.57 * (q3 - q1)) / Math.sqrt(sorted.length);
  return {
    median,
    q1,
    q3,
    whiskers: [inside[0] ?? q1, inside.at(-1) ?? q3],
    notch: [median - halfNotch, median + halfNotch],
  };
}
