import { mean, median } from 'simple-statistics';
import type { Audio } from '../audio/audio.ts';
import { fftOfSize, fftSizeFor } from '../audio/fft.ts';
import { bandCentresHz } from '../audio/octave-bands.ts';
import { resample } from '../audio/resample.ts';
import { createScratch } from '../scratch.ts';
import { withoutFades } from './room/fade.ts';
import { bandEnvelopes } from './room/measure-bands.ts';
import { trimResponse } from './room/trim-response.ts';
import {
  decayingExcerptS,
  loudnessWeights,
  predictRating,
  ratedSampleRate,
} from './coloration/coloration.ts';
import type { Coloration } from './coloration/coloration.ts';
import { extrapolations } from './coloration/extrapolation.ts';
import { bandSlopes, flatten, type BandSlope } from './flatten.ts';
import { grain } from './coloration/grain.ts';
import { lumpiness } from './coloration/lumpiness.ts';
import { ringing } from './coloration/ringing.ts';

/** The coloration of a decaying impulse response, and how much of the response it rests on. */
export interface ResponseColoration extends Coloration {
  readonly excerptS: number;
  /** Ringing and lumpiness are taken below this, where the decay outlasts the noise. */
  readonly bandwidthHz: number;
  /** How it lies outside what listeners have rated. Empty if the prediction does not extrapolate. */
  readonly extrapolation: readonly string[];
}

const directSoundS = 0.005;
const middleHz = { low: 375, high: 3000 };
/** Three windows of the echo density. */
const shortestExcerptSamples = 3072;
/** The end of the excerpt weighs little, so a band need not last quite to it. */
const lastingShare = 0.9;
const rumbleHz = 30;
const scratch = createScratch();

/**
 * Silences rumble and the bands that have no decay. `low` has only the lowest 1/`factor` of the
 * spectrum, at 1/`factor` of the rate. This cuts the spectrum, since a filter's slope would count
 * as ringing.
 */
function keepBands(
  samples: Float32Array,
  sampleRate: number,
  slopes: readonly BandSlope[],
  factor: number,
) {
  const size = fftSizeFor(samples.length);
  const spectrum = fftOfSize(size).forward(samples);
  const kept = scratch(spectrum.length).fill(0);
  const place = (hz: number) => 2 * Math.round((hz * size) / sampleRate);
  for (const { lowHz, highHz } of slopes) {
    const from = place(Math.max(rumbleHz, lowHz));
    kept.set(spectrum.subarray(from, place(highHz)), from);
  }
  function slowerBy(divisor: number): Float32Array {
    const lower = size / divisor;
    const signal = fftOfSize(lower).inverse(kept.subarray(0, lower + 2).fill(0, lower));
    return new Float32Array(signal.subarray(0, Math.floor(samples.length / divisor)));
  }
  const whole = slowerBy(1);
  return { whole, low: factor === 1 ? whole : slowerBy(factor) };
}

/** How far up the bands follow each other without a gap, and last through the excerpt. */
function lastingHz(slopes: readonly BandSlope[], excerptS: number): number {
  let reachedHz = middleHz.high;
  for (const { lowHz, highHz, clearS } of slopes) {
    if (lowHz === reachedHz && clearS >= lastingShare * excerptS) reachedHz = highHz;
  }
  return reachedHz;
}

/** The response after its direct sound and any pre-delay, and before any fade-out. */
function reverberantPart(channel: Float32Array, sampleRate: number): Float32Array {
  const fromOnset = (samples: Float32Array) =>
    trimResponse({ sampleRate, channels: [samples] }).response;
  const afterDirect = fromOnset(channel).channels[0].subarray(directSoundS * sampleRate);
  if (afterDirect.every((sample) => sample === 0)) return new Float32Array(0);
  const tail = fromOnset(afterDirect);
  const envelopes = withoutFades(bandEnvelopes(tail, bandCentresHz));
  const endS = median([...envelopes.values()].map(({ powers, frameS }) => powers.length * frameS));
  return tail.channels[0].subarray(0, endS * sampleRate);
}

function channelColoration(channel: Float32Array, sampleRate: number) {
  const tail = reverberantPart(channel, sampleRate);
  if (tail.length < shortestExcerptSamples) return [];
  const slopes = bandSlopes(tail, sampleRate);
  const middle = slopes.filter(
    (band) => band.lowHz >= middleHz.low && band.highHz <= middleHz.high,
  );
  if (middle.length < 2) return [];
  const t60 = median(middle.map((band) => band.t60));
  const clearS = median(middle.map((band) => band.clearS));
  const excerptS = Math.min(decayingExcerptS, clearS, tail.length / sampleRate);
  if (excerptS * sampleRate < shortestExcerptSamples) return [];

  const flat = flatten(tail, sampleRate, slopes, Math.round(excerptS * sampleRate));
  const factor =
    2 ** Math.max(0, Math.ceil(Math.log2(sampleRate / 2 / lastingHz(slopes, excerptS))));
  const { whole, low } = keepBands(flat, sampleRate, slopes, factor);
  const lowRate = sampleRate / factor;
  const lowWeights = loudnessWeights(low.length, t60, lowRate);
  return {
    ringing: ringing(low, lowWeights, lowRate),
    // Grain is mostly in the first part, where the high bands are still clear of the noise.
    grain: grain(
      whole,
      factor === 1 ? lowWeights : loudnessWeights(flat.length, t60, sampleRate),
      sampleRate,
    ),
    lumpiness: lumpiness(low, lowWeights, lowRate),
    t60,
    excerptS,
    bandwidthHz: lowRate / 2,
  };
}

/**
 * Predicts the rating of any room's or reverb's impulse response, from the first two channels that
 * sound. Its own T60 in the middle bands sets the weights. Null if too little of a decay stands
 * clear of the noise.
 */
export function responseColoration(audio: Audio): ResponseColoration | null {
  const sounding = audio.channels.filter((samples) => samples.some((sample) => sample !== 0));
  if (sounding.length === 0) return null;
  const { sampleRate, channels } = resample(
    { sampleRate: audio.sampleRate, channels: sounding.slice(0, 2) },
    Math.min(audio.sampleRate, ratedSampleRate),
  );
  const measured = channels.flatMap((channel) => channelColoration(channel, sampleRate));
  if (measured.length === 0) return null;
  const meanOf = (field: keyof (typeof measured)[0]) => mean(measured.map((each) => each[field]));
  const terms = { ringing: meanOf('ringing'), grain: meanOf('grain') };
  const coloration = {
    ...terms,
    lumpiness: meanOf('lumpiness'),
    predictedRating: predictRating(terms),
  };
  return {
    ...coloration,
    extrapolation: extrapolations(coloration, { t60: meanOf('t60'), sampleRate }),
    excerptS: meanOf('excerptS'),
    bandwidthHz: Math.min(...measured.map(({ bandwidthHz }) => bandwidthHz)),
  };
}
