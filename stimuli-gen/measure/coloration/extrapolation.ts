import { ratedSampleRate, type Coloration } from './coloration.ts';

/** What the rated stimuli span. Their T60s are those of the paper's decays in the middle bands. */
const ratedRanges = {
  ringing: [1.2, 6.71],
  grain: [0.01, 0.8],
  lumpiness: [0, 0.15],
  t60: [1.9, 2.5],
} as const;

interface Circumstances {
  /** Left out for a lossless tail. */
  readonly t60?: number;
  readonly sampleRate: number;
  readonly hasDiffuser?: boolean;
}

/** Each way in which a sound lies outside what listeners have rated, in words. */
export function extrapolations(
  { ringing, grain, lumpiness }: Coloration,
  { t60, sampleRate, hasDiffuser }: Circumstances,
): string[] {
  const values = [
    ['ringing', ringing, ratedRanges.ringing],
    ['grain', grain, ratedRanges.grain],
    ['lumpiness', lumpiness, ratedRanges.lumpiness],
    ['the T60 in seconds', t60, ratedRanges.t60],
  ] as const;
  const reasons = values.flatMap(([name, value, [low, high]]) => {
    if (value === undefined || (value >= low && value <= high)) return [];
    return value < low ? `${name} is below ${low}` : `${name} is above ${high}`;
  });
  if (sampleRate !== ratedSampleRate) reasons.push('the sample rate is not 48 kHz');
  if (hasDiffuser) reasons.push('there is an allpass diffuser');
  return reasons;
}
