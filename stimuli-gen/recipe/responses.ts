import { shifted } from '../audio/shift.ts';
import { mixingSearchS, mixingTimeS } from '../measure/echo-density.ts';
import { measureRecorded } from '../measure/room/measure-room.ts';
import { onsetOf } from '../measure/room/trim-response.ts';
import { isBandDecay, middleT60 } from '../reverb/decay.ts';
import { earlyWarnings, withEarlySound } from '../reverb/early-sound.ts';
import { designUntoned, t60Warnings } from '../reverb/reverb.ts';
import { withBandEnergies } from '../reverb/tone.ts';
import type { Network } from '../network/network.ts';
import type { SectionDesign } from './design.ts';
import { schroederResponse, steadySchroederResponse } from './schroeder.ts';

/** An impulse response as listeners hear it. */
export interface HeardResponse {
  readonly response: Float32Array;
  readonly warnings: readonly string[];
}

/** Every decay starts this late, so that it escapes the player's fade-in. */
const leadInS = 0.01;
const fadeS = 0.01;
/** A given response whose T60 is further than this factor from its section's is remarked on. */
const t60Ratio = 1.2;

/**
 * A response with the onset and the length that its whole section has. Its end is faded, and the
 * start too of a sound that does not decay, so that neither clicks.
 */
export function framed(
  response: Float32Array,
  { decay, samples }: SectionDesign,
  sampleRate: number,
) {
  const isSteady = decay.t60 === Infinity;
  const shift = isSteady ? 0 : Math.round(leadInS * sampleRate) - onsetOf(response);
  const end = Math.min(samples, response.length + shift);
  const fadeSamples = Math.round(fadeS * sampleRate);
  const moved = shifted(response, shift, samples);
  for (let n = 0; n < Math.min(fadeSamples, end); n++) {
    const gain = Math.sin((Math.PI / 2) * (n / fadeSamples)) ** 2;
    if (isSteady) moved[n] *= gain;
    moved[end - 1 - n] *= gain;
  }
  return moved;
}

/** A lossless response is heard from its mixing time, so that the build-up of echoes is not judged. */
function mixedPart(whole: Float32Array, { samples }: SectionDesign, sampleRate: number) {
  const latest = Math.min(mixingSearchS * sampleRate, whole.length - samples);
  const mixedS = mixingTimeS(whole.subarray(0, latest), sampleRate);
  return whole.subarray(mixedS === null ? latest : Math.round(mixedS * sampleRate));
}

/** Gives a computed response what all of a section share: band levels, or the room's early sound. */
function heard(
  render: (samples: number) => Float32Array,
  section: SectionDesign,
  sampleRate: number,
): HeardResponse {
  const { decay, samples, early } = section;
  const finished = (response: Float32Array) => ({
    response: framed(response, section, sampleRate),
    warnings: early ? earlyWarnings(response, early) : [],
  });
  if (decay.t60 === Infinity) {
    return finished(mixedPart(render(mixingSearchS * sampleRate + samples), section, sampleRate));
  }
  const whole = render(samples);
  if (early) return finished(withEarlySound(whole, early));
  return finished(isBandDecay(decay) ? withBandEnergies(whole, decay, sampleRate) : whole);
}

export function networkResponse(network: Network, section: SectionDesign): HeardResponse {
  // Its own tone filter sets initial levels, but a trial needs equal energies.
  const { reverb, render } = designUntoned(network, section.decay);
  const { response, warnings } = heard(render, section, network.sampleRate);
  return { response, warnings: [...t60Warnings(reverb), ...warnings] };
}

export function anchorResponse(
  delays: readonly number[],
  section: SectionDesign,
  sampleRate: number,
): HeardResponse {
  const render = (samples: number) =>
    section.decay.t60 === Infinity
      ? steadySchroederResponse(delays, samples, sampleRate)
      : schroederResponse(delays, section.decay, samples, sampleRate);
  // The anchor is meant to differ from the reference.
  return { ...heard(render, section, sampleRate), warnings: [] };
}

/** A response from a file, which starts at once. Its decay and its spectrum stay as they are. */
export function givenResponse(
  samples: Float32Array,
  section: SectionDesign,
  sampleRate: number,
): HeardResponse {
  const wanted = middleT60(section.decay);
  const part = wanted === Infinity ? mixedPart(samples, section, sampleRate) : samples;
  const { bands } = measureRecorded({ sampleRate, channels: [samples] });
  const found = bands.find(({ hz }) => hz === 1000)?.t60 ?? Infinity;
  const describe = (t60: number) =>
    t60 === Infinity ? 'no decay' : `a T60 of ${t60.toFixed(2)} s`;
  const differs = Math.abs(Math.log(found / wanted)) > Math.log(t60Ratio);
  return {
    response: framed(part, section, sampleRate),
    warnings: differs
      ? [
          `it has ${describe(found)} at 1 kHz, and its section ${describe(wanted)}. Listeners may rate that too.`,
        ]
      : [],
  };
}
