import { availableParallelism } from 'node:os';
import type { Network } from '../network/network.ts';
import { createThreadPool } from '../thread-pool.ts';
import type { NetworkProfile } from './profile.ts';

/** Runs `profileNetwork` on worker threads, which also leaves this one free to answer Ctrl-C. */
export async function profileNetworks(
  networks: readonly Network[],
  jobs = availableParallelism(),
): Promise<NetworkProfile[]> {
  const threads = Math.max(1, Math.min(jobs, networks.length));
  const pool = createThreadPool('measure/profile.js', 'profileNetwork', threads);
  try {
    return await Promise.all(networks.map((network) => pool.run(network)));
  } finally {
    await pool.destroy();
  }
}
