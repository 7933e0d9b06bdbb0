import { echoDensityOf } from '../echo-density.ts';

/** The weighted mean of what the echo density lacks: near 0 for noise, near 1 for single clicks. */
export function grain(excerpt: Float32Array, weights: Float64Array, sampleRate: number): number {
  const { timesS, values } = echoDensityOf(excerpt, sampleRate);
  let [total, lacking] = [0, 0];
  values.forEach((density, window) => {
    const weight = weights[Math.round(timesS[window] * sampleRate)];
    total += weight;
    lacking += weight * Math.max(0, 1 - density);
  });
  return lacking / total;
}
