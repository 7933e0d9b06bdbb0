import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { MessageChannel } from 'node:worker_threads';
import { Tinypool } from 'tinypool';
import type { Outcome } from './objective.ts';
import type { TrainingSettings } from './settings.ts';
import type { Task } from './worker.ts';

export interface Pool {
  /** Runs start in the order of these calls, each on the next free thread. */
  train(settings: TrainingSettings, onEpoch: () => void): Promise<Outcome>;
  close(): Promise<void>;
}

export function openPool(threads: number): Pool {
  const worker = createRequire(import.meta.url).resolve(
    '#package/dist/stimuli-gen/train/worker.js',
  );
  const pool = new Tinypool({
    filename: pathToFileURL(worker).href,
    minThreads: threads,
    maxThreads: threads,
  });
  return {
    async train(settings, onEpoch) {
      const { port1, port2 } = new MessageChannel();
      port1.on('message', onEpoch);
      try {
        return await pool.run({ settings, port: port2 } satisfies Task, { transferList: [port2] });
      } finally {
        port1.close();
      }
    },
    close: () => pool.destroy(),
  };
}
