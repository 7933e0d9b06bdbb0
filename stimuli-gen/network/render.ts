import type { Decay } from './decay/decay.ts';
import { equalize } from './decay/equalizer.ts';
import { designReverb, type Reverb } from './decay/reverb.ts';
import type { Network } from './network.ts';
import { runLoop } from './render-loop.ts';

/** The first `samples` of what the reverb makes of `input`, with no direct sound. */
export function reverberate(reverb: Reverb, input: ArrayLike<number>, samples: number) {
  const { network, attenuation, tone } = reverb;
  return equalize(runLoop(network, attenuation, input, samples), tone, network.sampleRate);
}

/** The response to a unit impulse, unscaled. */
export function impulseResponse(network: Network, decay: Decay, samples: number): Float32Array {
  return reverberate(designReverb(network, decay), [1], samples);
}
