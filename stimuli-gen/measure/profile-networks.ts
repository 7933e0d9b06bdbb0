import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';
import type { Network } from '../network/network.ts';
import type { NetworkProfile } from './profile.ts';

/** Runs `profileNetwork` on worker threads, which also leaves this one free to answer Ctrl-C. */
export async function profileNetworks(
  networks: readonly Network[],
  jobs = availableParallelism(),
): Promise<NetworkProfile[]> {
  const file = createRequire(import.meta.url).resolve(
    '#package/dist/stimuli-gen/measure/profile.js',
  );
  const threads = Math.max(1, Math.min(jobs, networks.length));
  const pool = new Tinypool({
    filename: pathToFileURL(file).href,
    name: 'profileNetwork',
    minThreads: threads,
    maxThreads: threads,
  });
  try {
    return await Promise.all(networks.map((network) => pool.run(network)));
  } finally {
    await pool.destroy();
  }
}
