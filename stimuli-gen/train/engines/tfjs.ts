import { objectives } from '../objectives/index.ts';
import type { TrainingSettings } from '../settings.ts';
import { judge } from '../verdict.ts';
import type { Engine } from './engine.ts';

/** Matrix entries over all bins and runs of a step. Autodiff keeps about 1 GB for this many. */
const maxBatchedEntries = 16_000_000;

/** The places of the runs that can share tensors: those that differ only in their seed. */
function batchesOf(runs: readonly TrainingSettings[]): number[][] {
  const batches: number[][] = [];
  const open = new Map<string, number[]>();
  runs.forEach((settings, run) => {
    const key = JSON.stringify({ ...settings, seed: 0 });
    const entries = settings.delays.length ** 3 * (settings.batchSize ?? 1);
    const batch = open.get(key);
    if (batch && (batch.length + 1) * entries <= maxBatchedEntries) batch.push(run);
    else open.set(key, batches[batches.push([run]) - 1]);
  });
  return batches;
}

export const trainInBatches: Engine = async (runs, { onEpoch, onVerdict }) => {
  for (const batch of batchesOf(runs)) {
    const settings = batch.map((run) => runs[run]);
    const outcomes = await objectives[settings[0].objective].trainWithTfjs?.(settings, () =>
      batch.forEach((run) => onEpoch(run)),
    );
    outcomes?.forEach((outcome, i) => onVerdict(batch[i], judge(settings[i], outcome)));
  }
};
