import { flatEqualizer } from '../audio/equalizer.ts';
import { feedbackCascade } from './feedback/index.ts';
import { reverberate } from './kernel/reverberate.ts';
import type { Network } from './network.ts';

/** The gain in dB that a delay needs for this T60 (equations 6 and 20). */
export function lossDb(delaySamples: number, t60: number, sampleRate: number): number {
  return (-60 * delaySamples) / (sampleRate * t60);
}

/**
 * The delay that each attenuation filter answers for. Every delay inside a scattering matrix has
 * its own, so that all paths decay alike; the first stage's also serves the main line.
 */
export function attenuatedDelays({ delays, feedback }: Network): number[][] {
  return feedbackCascade(feedback).delays.map((stageDelays, stage) =>
    stageDelays.map((delay, line) => delay + (stage === 0 ? delays[line] : 0)),
  );
}

/** The impulse response with the same T60 at all frequencies. `Infinity` is lossless. */
export function homogeneousResponse(network: Network, t60: number, samples: number): Float32Array {
  const attenuation = attenuatedDelays(network).map((delays) =>
    delays.map((delay) => flatEqualizer(lossDb(delay, t60, network.sampleRate))),
  );
  return reverberate({ network, attenuation, tone: flatEqualizer(0) }, samples);
}
