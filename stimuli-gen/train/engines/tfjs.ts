import { objectives } from '../objectives/index.ts';
import type { TrainingSettings } from '../settings.ts';
import { judge } from '../verdict.ts';
import type { Engine } from './engine.ts';

/** Each run keeps its own order of the bins; this many take 400 MB, or 208 runs of the paper's. */
const maxBatchedBins = 100_000_000;

/** The places of the runs that can share tensors: those that differ only in their seed. */
function batchesOf(runs: readonly TrainingSettings[]): number[][] {
  const batches: number[][] = [];
  const open = new Map<string, number[]>();
  runs.forEach((settings, run) => {
    const key = JSON.stringify({ ...settings, seed: 0 });
    const batch = open.get(key);
    if (batch && (batch.length + 1) * (settings.bins ?? 0) <= maxBatchedBins) batch.push(run);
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
