// The public surface. Whatever stands here must keep working in every later release.
import { InputError } from './input-error.ts';
import { profileNetwork, type NetworkMeasures } from './measure/profile.ts';
import { responseSamples, checkDecay, type Decay } from './reverb/decay.ts';
import { networkLimits } from './network/limits.ts';
import { checkedNetwork, formatNetwork, parseNetwork } from './network/network-file.ts';
import type { Network } from './network/network.ts';
import { impulseResponse as render } from './reverb/render.ts';

export type { Audio } from './audio/audio.ts';
export { decodeAudio } from './audio/decode.ts';
export { encodeWav } from './audio/encode-wav.ts';
export { responseColoration, type ResponseColoration } from './measure/response-coloration.ts';
export { measureRoom, type Room } from './measure/room/measure-room.ts';
export type { TrainingRequest } from './train/settings.ts';
export { trainNetwork, trainNetworks, type TrainedNetwork } from './train/train.ts';
export { formatNetwork, InputError, parseNetwork };
export type { Decay, Network, NetworkMeasures };

const { maxRenderedSamples } = networkLimits;

/** What `colorless measure --json` prints. */
export function measureNetwork(network: Network): NetworkMeasures {
  return profileNetwork(checkedNetwork(network)).measures;
}

/** The response to a unit impulse, unscaled. By default it lasts 1.5 times the longest T60. */
export function impulseResponse(network: Network, decay: Decay, samples?: number): Float32Array {
  const valid = checkedNetwork(network);
  checkDecay(decay, valid.sampleRate);
  const length = samples ?? responseSamples(valid, decay);
  if (!(Number.isInteger(length) && length >= 1 && length <= maxRenderedSamples)) {
    const cure = `Give a whole number from 1 to ${maxRenderedSamples}.`;
    throw new InputError(`samples is ${length}. ${cure}`, ['samples']);
  }
  return render(valid, decay, length);
}
