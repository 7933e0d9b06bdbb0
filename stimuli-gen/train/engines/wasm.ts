import { MessageChannel } from 'node:worker_threads';
import { createThreadPool } from '../../thread-pool.ts';
import type { TrainingTask } from '../worker.ts';
import type { Engine } from './engine.ts';

/** Runs start in the order given, each on the next free thread. */
export const trainOnThreads: Engine = async (runs, { jobs, onEpoch, onVerdict }) => {
  const pool = createThreadPool('train/worker.js', 'default', Math.min(jobs, runs.length));
  try {
    await Promise.all(
      runs.map(async (settings, run) => {
        const { port1, port2 } = new MessageChannel();
        port1.on('message', () => onEpoch(run));
        const task: TrainingTask = { settings, port: port2 };
        const verdict = await pool
          .run(task, { transferList: [port2] })
          .finally(() => port1.close());
        onVerdict(run, verdict);
      }),
    );
  } finally {
    await pool.destroy();
  }
};
