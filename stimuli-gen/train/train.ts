import { availableParallelism } from 'node:os';
import { InputError } from '../input-error.ts';
import type { Engine } from './engines/engine.ts';
import { trainInBatches } from './engines/tfjs.ts';
import { trainOnThreads } from './engines/wasm.ts';
import type { Outcome } from './objective.ts';
import { resolveSettings, type TrainingRequest, type TrainingSettings } from './settings.ts';
import type { TrainingVerdict } from './verdict.ts';

export interface TrainedNetwork extends Outcome {
  readonly settings: TrainingSettings;
}

export interface TrainingOptions {
  /** Threads, each training one network at a time. The results do not depend on it. */
  readonly jobs?: number;
  /** Called with the epochs done and due, summed over all the networks. */
  readonly onProgress?: (epochsDone: number, epochsInAll: number) => void;
  /** Called as each network is finished, with its place in the list. */
  readonly onTrained?: (trained: TrainedNetwork, index: number) => void;
}

const engines: Readonly<Record<TrainingSettings['engine'], Engine>> = {
  wasm: trainOnThreads,
  tfjs: trainInBatches,
};

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

function collect(
  runs: readonly TrainingSettings[],
  verdicts: readonly TrainingVerdict[],
): TrainedNetwork[] {
  return verdicts.map((verdict, index) => {
    if ('outcome' in verdict) return { ...verdict.outcome, settings: runs[index] };
    const others = runs.filter((_, other) => other > index && 'failure' in verdicts[other]);
    const seeds = others.map(({ seed }) => seed).join(', ');
    const more = seeds && ` Also failed: ${others.length > 1 ? 'seeds' : 'seed'} ${seeds}.`;
    throw new InputError(verdict.failure + more, verdict.path);
  });
}

/**
 * Trains networks side by side, and returns them in the order asked for. If some diverge, the
 * others still finish and reach `onTrained` before the promise is rejected.
 */
export async function trainNetworks(
  requests: readonly TrainingRequest[],
  { jobs = availableParallelism(), onProgress, onTrained }: TrainingOptions = {},
): Promise<TrainedNetwork[]> {
  if (!(Number.isInteger(jobs) && jobs >= 1)) {
    throw new InputError(`jobs is ${jobs}. Give a whole number, 1 or more.`, ['jobs']);
  }
  const runs = requests.map(resolveSettings);
  const epochs = runs.map((settings) => settings.epochs);
  const epochsDone = runs.map(() => 0);
  const verdicts: TrainingVerdict[] = [];
  const advance = (index: number, by: number) => {
    epochsDone[index] = Math.min(epochsDone[index] + by, epochs[index]);
    onProgress?.(sum(epochsDone), sum(epochs));
  };

  for (const name of new Set(runs.map(({ engine }) => engine))) {
    const places = [...runs.keys()].filter((index) => runs[index].engine === name);
    await engines[name](
      places.map((index) => runs[index]),
      {
        jobs,
        onEpoch: (run) => advance(places[run], 1),
        onVerdict(run, verdict) {
          const index = places[run];
          verdicts[index] = verdict;
          advance(index, Infinity);
          if ('outcome' in verdict)
            onTrained?.({ ...verdict.outcome, settings: runs[index] }, index);
        },
      },
    );
  }
  return collect(runs, verdicts);
}

export async function trainNetwork(request: TrainingRequest): Promise<TrainedNetwork> {
  const [trained] = await trainNetworks([request]);
  return trained;
}
