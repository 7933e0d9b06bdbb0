import { InputError } from '../input-error.ts';
import type { Outcome } from './objective.ts';
import { objectives } from './objectives/index.ts';
import type { TrainingSettings } from './settings.ts';

/** How a run ended. It is plain data, so that it can cross from a worker thread. */
export type TrainingVerdict =
  | { readonly outcome: Outcome }
  | { readonly failure: string; readonly path: readonly PropertyKey[] };

/** A short run may end a little above its start by chance. */
const toleratedRise = 0.1;

/** A run has diverged if its numbers blew up, or if its loss ended well above its start. */
export function judge({ seed, learningRate }: TrainingSettings, outcome: Outcome): TrainingVerdict {
  const { total } = outcome.losses;
  const { inputGains, outputGains } = outcome.network;
  const [first, last] = [total[0], total[total.length - 1]];
  const finite = [...total, ...inputGains, ...outputGains].every(Number.isFinite);
  if (finite && last <= first + toleratedRise * Math.abs(first)) return { outcome };
  const course = `its loss went from ${first.toPrecision(3)} to ${last.toPrecision(3)}`;
  const cure = learningRate ? `Try a learning rate below ${learningRate}.` : 'Try another seed.';
  const failure = `The run with seed ${seed} diverged and was not kept: ${course}. ${cure}`;
  return { failure, path: [] };
}

export function attempt(settings: TrainingSettings, onEpoch: () => void): TrainingVerdict {
  try {
    return judge(settings, objectives[settings.objective].train(settings, onEpoch));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { failure: error.message, path: error.path };
  }
}
