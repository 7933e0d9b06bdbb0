import { availableParallelism } from 'node:os';
import { InputError } from '../input-error.ts';
import { divergence } from './divergence.ts';
import type { Outcome } from './objective.ts';
import { objectives } from './objectives/index.ts';
import { openPool } from './pool.ts';
import { resolveSettings, type TrainingRequest, type TrainingSettings } from './settings.ts';

export interface TrainedNetwork extends Outcome {
  readonly settings: TrainingSettings;
}

export interface TrainingOptions {
  /** Threads, each training one network at a time. The results do not depend on it. */
  readonly jobs?: number;
  /** Epochs over all the networks. */
  readonly onProgress?: (epochsDone: number, epochsInAll: number) => void;
  /** Called as each network is finished, with its place in the list. */
  readonly onTrained?: (trained: TrainedNetwork, index: number) => void;
}

/** Trains one network on the calling thread. */
export async function trainNetwork(request: TrainingRequest): Promise<TrainedNetwork> {
  const settings = resolveSettings(request);
  const outcome = objectives[settings.objective].train(settings, () => {});
  const fault = divergence(settings, outcome);
  if (fault) throw fault;
  return { ...outcome, settings };
}

/**
 * Trains networks side by side, and returns them in the order asked for. If some diverge, the
 * others still finish and reach `onTrained` before the promise is rejected.
 */
export async function trainNetworks(
  requests: readonly TrainingRequest[],
  { jobs = availableParallelism(), onProgress, onTrained }: TrainingOptions = {},
): Promise<TrainedNetwork[]> {
  const runs = requests.map(resolveSettings);
  if (runs.length === 0) return [];
  const epochsDone = runs.map(() => 0);
  const epochsInAll = runs.reduce((sum, { epochs }) => sum + epochs, 0);
  const advance = (index: number, epochs: number) => {
    epochsDone[index] = Math.min(epochs, runs[index].epochs);
    onProgress?.(
      epochsDone.reduce((sum, done) => sum + done),
      epochsInAll,
    );
  };
  const pool = openPool(Math.min(jobs, runs.length));
  const faults: InputError[] = [];
  try {
    const trained = await Promise.all(
      runs.map(async (settings, index) => {
        const outcome = await pool.train(settings, () => advance(index, epochsDone[index] + 1));
        advance(index, settings.epochs);
        const fault = divergence(settings, outcome);
        if (fault) faults.push(fault);
        else onTrained?.({ ...outcome, settings }, index);
        return { ...outcome, settings };
      }),
    );
    if (faults.length > 0) throw new InputError(faults.map(({ message }) => message).join('\n'));
    return trained;
  } finally {
    await pool.close();
  }
}
