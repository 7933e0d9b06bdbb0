import { InputError } from '../input-error.ts';
import type { Outcome } from './objective.ts';
import type { TrainingSettings } from './settings.ts';

/** A short run may end a little above its start by chance. */
const toleratedRise = 0.1;

/** The complaint about a run whose loss blew up or ended well above its start, if it did. */
export function divergence(
  { seed, learningRate }: TrainingSettings,
  { network, losses: { total } }: Outcome,
): InputError | undefined {
  const [first, last] = [total[0], total[total.length - 1]];
  const finite = [...total, ...network.inputGains, ...network.outputGains].every(Number.isFinite);
  if (finite && last <= first + toleratedRise * Math.abs(first)) return undefined;
  const course = `its loss went from ${first.toPrecision(3)} to ${last.toPrecision(3)}`;
  const cure = learningRate ? `Try a learning rate below ${learningRate}.` : 'Try another seed.';
  return new InputError(`The run with seed ${seed} diverged and was not kept: ${course}. ${cure}`);
}
