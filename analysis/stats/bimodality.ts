import { sampleKurtosis, sampleSkewness } from 'simple-statistics';
import { ascending } from './sample.ts';

/** The coefficient of a uniform distribution. Above it, suspect two camps of listeners. */
export const suspectBimodality = 5 / 9;

/** The bimodality coefficient of ITU-R BS.1534-3; null for under four scores or equal ones. */
export function bimodality(scores: readonly number[]): number | null {
  const sorted = ascending(scores);
  const n = sorted.length;
  if (n < 4 || sorted[0] === sorted[n - 1]) return null;
  const correction = (3 * (n - 1) ** 2) / ((n - 2) * (n - 3));
  return (sampleSkewness(sorted) ** 2 + 1) / (sampleKurtosis(sorted) + correction);
}
