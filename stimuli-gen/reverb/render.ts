import type { Decay } from './decay.ts';
import { designReverb } from './reverb.ts';
import { reverberate } from '../network/kernel/reverberate.ts';
import type { Network } from '../network/network.ts';

/** The response to a unit impulse, unscaled and with no direct sound. */
export function impulseResponse(network: Network, decay: Decay, samples: number): Float32Array {
  return reverberate(designReverb(network, decay), samples);
}
