import type { Network } from '../network/network.ts';
import type { OnThread } from '../thread-pool.ts';
import { prototypeResponse } from './coloration/network-coloration.ts';
import { renderPreviews, type Preview } from './previews.ts';
import { profileNetwork, type NetworkProfile } from './profile.ts';

/** All that a report shows and plays of a network. */
export interface Portrait {
  readonly profile: NetworkProfile;
  readonly previews: readonly Preview[];
}

interface PortraitRequest {
  readonly network: Network;
  readonly withPreviews: boolean;
}

export function portray({ network, withPreviews }: PortraitRequest): Portrait {
  const lossless = prototypeResponse(network, Infinity);
  return {
    profile: profileNetwork(network, lossless),
    previews: withPreviews ? renderPreviews(network, lossless) : [],
  };
}

export function portrayOnThread(request: PortraitRequest, onThread: OnThread): Promise<Portrait> {
  return onThread('measure/portrait.js', portray, request);
}
