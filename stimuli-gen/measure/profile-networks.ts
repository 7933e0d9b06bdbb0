import { availableParallelism } from 'node:os';
import type { Network } from '../network/network.ts';
import { mapOnThreads } from '../thread-pool.ts';
import type { NetworkProfile } from './profile.ts';

/** Runs `profileNetwork` on worker threads. */
export function profileNetworks(
  networks: readonly Network[],
  jobs = availableParallelism(),
): Promise<NetworkProfile[]> {
  return mapOnThreads('measure/profile.js', 'profileNetwork', networks, jobs);
}
