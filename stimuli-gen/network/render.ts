import type { Decay } from './decay/decay.ts';
import { designReverb } from './decay/reverb.ts';
import { reverberate } from './kernel/reverberate.ts';
import type { Network } from './network.ts';

export { reverberate };

/** The response to a unit impulse, unscaled and with no direct sound. */
export function impulseResponse(network: Network, decay: Decay, samples: number): Float32Array {
  return reverberate(designReverb(network, decay), samples);
}
