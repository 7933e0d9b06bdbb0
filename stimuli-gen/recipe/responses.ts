import { echoDensityOf, firstMixedTimeS } from '../measure/echo-density.ts';
import { matchWarnings } from '../reverb/match.ts';
import { designReverb } from '../reverb/reverb.ts';
import type { Network } from '../network/network.ts';
import { reverberate } from '../network/kernel/reverberate.ts';
import type { SectionDesign } from './design.ts';
import { schroederResponse, steadySchroederResponse } from './schroeder.ts';

const fadeS = 0.01;
/** Where the excerpt of a network that never mixes starts. */
const latestMixingS = 5;

/** Fades the end, and the start too of a sound that does not decay, so that neither clicks. */
export function withFades(response: Float32Array, { decay }: SectionDesign, sampleRate: number) {
  const fadeSamples = Math.round(fadeS * sampleRate);
  const fade = (n: number) =>
    n < fadeSamples ? Math.sin((Math.PI / 2) * (n / fadeSamples)) ** 2 : 1;
  const isSteady = decay.t60 === Infinity;
  return response.map(
    (value, n) => value * (isSteady ? fade(n) : 1) * fade(response.length - 1 - n),
  );
}

/** A lossless response is heard from its mixing time, so that the build-up of echoes is not judged. */
function heardPart(
  render: (samples: number) => Float32Array,
  section: SectionDesign,
  sampleRate: number,
) {
  const { decay, samples } = section;
  if (decay.t60 !== Infinity) return withFades(render(samples), section, sampleRate);
  const whole = render(latestMixingS * sampleRate + samples);
  const density = echoDensityOf(whole.subarray(0, latestMixingS * sampleRate), sampleRate);
  const start = Math.round((firstMixedTimeS(density) ?? latestMixingS) * sampleRate);
  return withFades(whole.subarray(start, start + samples), section, sampleRate);
}

export function networkResponse(network: Network, section: SectionDesign) {
  const reverb = designReverb(network, section.decay);
  const response = heardPart(
    (samples) => reverberate(reverb, samples),
    section,
    network.sampleRate,
  );
  return { response, warnings: matchWarnings(reverb.match) };
}

export function anchorResponse(
  delays: readonly number[],
  section: SectionDesign,
  sampleRate: number,
) {
  const render = (samples: number) =>
    section.decay.t60 === Infinity
      ? steadySchroederResponse(delays, samples, sampleRate)
      : schroederResponse(delays, section.decay, samples, sampleRate);
  return { response: heardPart(render, section, sampleRate), warnings: [] };
}
