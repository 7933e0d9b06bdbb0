// What predicts listeners' ratings. docs/measures.md has the evidence and its limits.
import { grain } from './grain.ts';
import { lumpiness } from './lumpiness.ts';
import { ringing } from './ringing.ts';

export interface Coloration {
  readonly ringing: number;
  readonly grain: number;
  /** No part of the rating: it shows a flaw that the other two miss. */
  readonly lumpiness: number;
  /** From 0 to 100, on the scale of the paper's listening test. Gaussian noise gets about 95. */
  readonly predictedRating: number;
}

/** A least-squares fit to the 48 mean ratings of the networks in the paper's listening test. */
export const ratingScales = { ringing: 4, grain: 0.35 };
/** The T60 of the homogeneous decay in the paper's listening test. */
export const ratedT60 = 2;
export const ratedSampleRate = 48_000;
export const decayingExcerptS = 2;

export function predictRating(
  terms: Pick<Coloration, 'ringing' | 'grain'>,
  scales = ratingScales,
): number {
  return 100 * Math.exp(-((terms.ringing / scales.ringing) ** 2) - terms.grain / scales.grain);
}

/** Loudness follows the decay raised to 0.3, and so does the weight of each sample. */
export function loudnessWeights(samples: number, t60: number, sampleRate: number): Float64Array {
  const step = Math.exp((-0.9 * Math.LN10) / (t60 * sampleRate));
  const weights = new Float64Array(samples);
  for (let n = 0, weight = 1; n < samples; n++, weight *= step) weights[n] = weight;
  return weights;
}

/** Measures an excerpt whose decay of `t60` has been undone. `Infinity` stands for no decay. */
export function colorationOf(excerpt: Float32Array, sampleRate: number, t60: number): Coloration {
  const weights = loudnessWeights(excerpt.length, t60, sampleRate);
  const terms = {
    ringing: ringing(excerpt, weights, sampleRate),
    grain: grain(excerpt, weights, sampleRate),
    lumpiness: lumpiness(excerpt, weights, sampleRate),
  };
  return { ...terms, predictedRating: predictRating(terms) };
}
