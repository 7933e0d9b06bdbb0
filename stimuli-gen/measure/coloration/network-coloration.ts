import { channelPeak } from '../../audio/gain.ts';
import { homogeneousResponse } from '../../network/attenuation.ts';
import { networkLimits } from '../../network/limits.ts';
import type { Network } from '../../network/network.ts';
import { mixingTimeS } from '../echo-density.ts';
import { delayMemorySamples } from '../operations.ts';
import { colorationOf, decayingExcerptS, ratedT60, type Coloration } from './coloration.ts';

const { maxDelaySamples } = networkLimits;
const onsetShare = 0.001;
const losslessExcerptS = 3;
const latestMixingS = 4;

/** Listeners hear a decay from its onset, but a lossless tail only from its mixing time. */
export function judgedExcerpt(response: Float32Array, sampleRate: number, t60: number) {
  if (t60 === Infinity) {
    const mixedS = mixingTimeS(response.subarray(0, latestMixingS * sampleRate), sampleRate);
    const start = Math.round((mixedS ?? latestMixingS) * sampleRate);
    return response.subarray(start, start + losslessExcerptS * sampleRate);
  }
  const threshold = onsetShare * channelPeak(response);
  const onset = response.findIndex((sample) => Math.abs(sample) > threshold);
  return response.subarray(onset, onset + decayingExcerptS * sampleRate);
}

/**
 * A network's lossless response, long enough for `judgedExcerpt`. It is cut from `known`, a start of
 * that response, if that is long enough.
 */
export function prototypeResponse(network: Network, t60: number, known?: Float32Array) {
  const { sampleRate } = network;
  const samples =
    t60 === Infinity
      ? (latestMixingS + losslessExcerptS) * sampleRate
      : decayingExcerptS * sampleRate + Math.min(delayMemorySamples(network), maxDelaySamples);
  if (known && known.length >= samples) return known.subarray(0, samples);
  return homogeneousResponse(network, Infinity, samples);
}

/** How a lossless response would sound with a decay of `t60`. Null if its excerpt is silent. */
export function prototypeColoration(response: Float32Array, sampleRate: number, t60: number) {
  const excerpt = judgedExcerpt(response, sampleRate, t60);
  return excerpt.some((sample) => sample !== 0) ? colorationOf(excerpt, sampleRate, t60) : null;
}

/** How a network would sound with a decay of `t60`, or `Infinity` for none. Null if it is silent. */
export function networkColoration(network: Network, t60 = ratedT60): Coloration | null {
  return prototypeColoration(prototypeResponse(network, t60), network.sampleRate, t60);
}
