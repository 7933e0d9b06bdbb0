import { availableParallelism } from 'node:os';
import type { Network } from '../network/network.ts';
import { withThreads } from '../thread-pool.ts';
import { profileNetwork, type NetworkProfile } from './profile.ts';

/** Runs `profileNetwork` on worker threads. */
export function profileNetworks(
  networks: readonly Network[],
  jobs = availableParallelism(),
): Promise<NetworkProfile[]> {
  return withThreads(Math.min(jobs, networks.length), (onThread) =>
    Promise.all(networks.map((network) => onThread('measure/profile.js', profileNetwork, network))),
  );
}
