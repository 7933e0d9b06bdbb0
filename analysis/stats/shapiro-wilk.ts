import { sum, variance } from 'simple-statistics';
import { normalQuantile, normalUpperTail } from './distributions.ts';
import { ascending } from './sample.ts';

// The constants are those of Royston's approximation, Applied Statistics algorithm AS R94.

/** The approximation of p was fitted up to this many values. */
export const mostShapiroValues = 5000;

function polynomial(x: number, coefficients: readonly number[]): number {
  return coefficients.reduceRight((value, coefficient) => value * x + coefficient, 0);
}

const endCorrections = [
  [0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056],
  [0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633],
];

/** The weights of the upper half of the order statistics, from the largest inwards. */
function weights(n: number): number[] {
  if (n === 3) return [Math.SQRT1_2];
  const scores = Array.from(
    { length: n >> 1 },
    (_, i) => -normalQuantile((i + 0.625) / (n + 0.25)),
  );
  const energy = (values: number[]) => 2 * sum(values.map((value) => value ** 2));
  const ends = endCorrections
    .slice(0, n > 5 ? 2 : 1)
    .map((terms, i) => scores[i] / Math.sqrt(energy(scores)) + polynomial(n ** -0.5, terms));
  const inner = scores.slice(ends.length);
  const scale = Math.sqrt((1 - energy(ends)) / energy(inner));
  return [...ends, ...inner.map((score) => score * scale)];
}

function probability(w: number, n: number): number {
  if (n === 3) return Math.max(0, (6 / Math.PI) * Math.asin(Math.sqrt(w)) - 2);
  if (w === 1) return 1;
  if (n < 12) {
    const normalised = -Math.log(polynomial(n, [-2.273, 0.459]) - Math.log(1 - w));
    const centre = polynomial(n, [0.544, -0.39978, 0.025054, -6.714e-4]);
    const spread = Math.exp(polynomial(n, [1.3822, -0.77857, 0.062767, -0.0020322]));
    return normalUpperTail((normalised - centre) / spread);
  }
  const centre = polynomial(Math.log(n), [-1.5861, -0.31082, -0.083751, 0.0038915]);
  const spread = Math.exp(polynomial(Math.log(n), [-0.4803, -0.082676, 0.0030302]));
  return normalUpperTail((Math.log(1 - w) - centre) / spread);
}

export interface Normality {
  readonly n: number;
  readonly w: number;
  /** Null beyond `mostShapiroValues`. */
  readonly p: number | null;
}

/** The Shapiro–Wilk test of normality; null for under three scores or equal ones. */
export function shapiroWilk(scores: readonly number[]): Normality | null {
  const sorted = ascending(scores);
  const n = sorted.length;
  if (n < 3 || sorted[0] === sorted[n - 1]) return null;
  const slope = sum(weights(n).map((weight, i) => weight * (sorted[n - 1 - i] - sorted[i])));
  const w = Math.min(1, slope ** 2 / (n * variance(sorted)));
  return { n, w, p: n > mostShapiroValues ? null : probability(w, n) };
}
