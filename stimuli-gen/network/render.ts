import type { Decay } from './decay/decay.ts';
import { equalize } from './decay/equalizer.ts';
import { designReverb, type Reverb } from './decay/reverb.ts';
import { runLoop } from './kernel/run-loop.ts';
import type { Network } from './network.ts';

/** The first `samples` of what the reverb makes of `input`, by default a unit impulse. */
export function reverberate(
  reverb: Reverb,
  samples: number,
  input: Float32Array = Float32Array.of(1),
): Float32Array {
  const { network, attenuation, tone } = reverb;
  return equalize(runLoop(network, attenuation, input, samples), tone, network.sampleRate);
}

/** The response to a unit impulse, unscaled and with no direct sound. */
export function impulseResponse(network: Network, decay: Decay, samples: number): Float32Array {
  return reverberate(designReverb(network, decay), samples);
}
