// Test software wants a page id for each presentation, so one item comes as square_00, square_01 …
import { isDeepStrictEqual } from 'node:util';
import { group } from 'd3';
import type { Dataset, Remarks } from '../../design/dataset.ts';
import { trainingTrials } from '../../design/design.ts';
import type { Plan } from '../../design/plan.ts';
import { passing, type Response } from '../../design/responses.ts';
import { InputError } from '../../input-error.ts';
import { didYouMean, namesMatching, sortedNames } from '../../text/names.ts';
import { listOf, quoted } from '../../text/wording.ts';
import { putInPlan } from '../advice.ts';

/** The trials of each item. */
type Repeats = ReadonlyMap<string, readonly string[]>;

const repeatMark = /[-_ .]+(rep|repeat|repetition|wdh|wiederholung)[-_ ]?\d*$/i;
const serialNumber = /[-_ .]*\d+$/;
const namesNoItem = /^$|(trial|item|page|test|pair|sample|question|random|comparison)$/i;

/**
 * A mark such as "_rep2" makes a repeat of any trial. A mere number does so only for choices, where
 * one answer tells little and repeats are the rule, and only if it sorts them into several items.
 */
function guessRepeats(responses: readonly Response[]): Repeats {
  const byTrial = group(responses, ({ trial }) => trial);
  const answersIn = (trial: string) => byTrial.get(trial) ?? [];
  const contentOf = (trial: string) =>
    sortedNames(answersIn(trial).map(({ kind, condition }) => `${kind} ${condition}`)).join();
  const families = (trials: string[], suffix: RegExp, fewest: number) =>
    [...group(trials, (trial) => trial.replace(suffix, ''))].filter(
      ([, own]) => own.length >= fewest && new Set(own.map(contentOf)).size === 1,
    );
  const trials = sortedNames(byTrial.keys());
  const choices = trials.filter(
    (trial) => answersIn(trial)[0].kind === 'choice' && !repeatMark.test(trial),
  );
  const numbered = families(choices, serialNumber, 3).filter(
    ([item, own]) => !namesNoItem.test(item) && own.length < choices.length,
  );
  return new Map([...numbered, ...families(trials, repeatMark, 2)]);
}

function plannedRepeats(planned: Record<string, string[]>, trials: readonly string[]): Repeats {
  const find = namesMatching(trials);
  const matching = (item: string, name: string) => {
    const found = find(name);
    if (found.length > 0) return found;
    const message = `repeats names ${quoted(name)}, which is no trial that counts. ${didYouMean(name, trials)}`;
    throw new InputError(message, ['repeats', item]);
  };
  return new Map(
    Object.entries(planned).map(([item, names]) => [
      item,
      names.flatMap((name) => matching(item, name)),
    ]),
  );
}

/** Repeats are guessed only among foreign trials that the plan's groups do not name. */
function settleRepeats(
  dataset: Dataset,
  counting: string[],
  isForeign: (trial: string) => boolean,
  plan: Plan,
  remarks: Remarks,
): Repeats {
  if (plan.repeats !== undefined) return plannedRepeats(plan.repeats || {}, counting);
  const grouped = new Set(
    plan.groups?.flatMap(({ trials }) => trials).flatMap(namesMatching(counting)),
  );
  const open = new Set(counting.filter((trial) => isForeign(trial) && !grouped.has(trial)));
  const repeats = guessRepeats(passing(dataset.responses, ({ trial }) => open.has(trial)));
  if (repeats.size === 0) return repeats;
  const told = [...repeats].map(
    ([item, own]) => `${quoted(item)} (${quoted(own[0])} and ${own.length - 1} more)`,
  );
  remarks.warnings.push(
    `Trials were taken as repeats of one item, going by name: ${listOf(told, 4)}. If they are different items, ${putInPlan('repeats', false)}.`,
  );
  return repeats;
}

/** Makes one trial of the repeats of each item. */
export function withRepeatsJoined(
  dataset: Dataset,
  isForeign: (trial: string) => boolean,
  plan: Plan,
): Dataset {
  const training = new Set(trainingTrials(dataset.trials, plan));
  const counting = dataset.trials.map(({ name }) => name).filter((name) => !training.has(name));
  const remarks = { notes: [...dataset.notes], warnings: [...dataset.warnings] };
  const repeats = settleRepeats(dataset, counting, isForeign, plan, remarks);
  if (repeats.size === 0) return dataset;
  const itemOf = new Map([...repeats].flatMap(([item, own]) => own.map((trial) => [trial, item])));
  const byItem = group(dataset.trials, ({ name }) => itemOf.get(name) ?? name);
  const trials = [...byItem].map(([name, [first, ...others]]) => {
    const unlike = others.find(
      (one) =>
        !isDeepStrictEqual(one.scales, first.scales) ||
        training.has(one.name) !== training.has(first.name),
    );
    if (!unlike) return { ...first, name };
    const message = `repeats joins ${quoted(first.name)} and ${quoted(unlike.name)}, but their scales differ or one is training. Give each an item of its own.`;
    throw new InputError(message, ['repeats', name]);
  });
  const responses = dataset.responses.map((one) => ({
    ...one,
    trial: itemOf.get(one.trial) ?? one.trial,
  }));
  return { ...dataset, ...remarks, trials, responses };
}
