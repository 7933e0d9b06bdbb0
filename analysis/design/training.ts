import { sortedNames } from '../text/names.ts';
import type { Plan } from './plan.ts';
import { everyResponse, type Responses } from './responses.ts';
import { counted, listOf, quoted } from '../text/wording.ts';
import type { Remarks } from './remarks.ts';
import { nameFinder } from './spellings.ts';

// Not "train" alone, which is as likely a recording of one.
const soundsLikeTraining = /(?<!\p{L})(training|practi[cs]e|familiari[sz]ation|warm.?up|übung)/iu;

/** The trials that do not count: those the plan or the source names, or else those that say so. */
export function findTraining(responses: Responses, plan: Plan, remarks: Remarks): string[] {
  const all = everyResponse(responses);
  const trials = sortedNames(all.map(({ trial }) => trial));
  const find = nameFinder(trials);
  const named = plan.training ?? responses.training;
  const training = named
    ? sortedNames(named.flatMap((name) => find(name) ?? []))
    : trials.filter((trial) => soundsLikeTraining.test(trial));

  const unknown = named?.filter((name) => find(name) === undefined) ?? [];
  if (unknown.length > 0) {
    remarks.warnings.push(
      `The plan’s training trials ${listOf(unknown.map(quoted))} have no ratings. Check their names.`,
    );
  }
  if (training.length > 0) {
    const isTraining = new Set(training);
    const responseCount = counted(
      all.filter(({ trial }) => isTraining.has(trial)).length,
      'rating',
    );
    const inferred = named ? '' : ' Their names suggest it; "training" in the plan overrides that.';
    remarks.notes.push(
      `Left out as training: ${responseCount} in ${listOf(training.map(quoted))}.${inferred}`,
    );
  }
  return training;
}
