// Which trials are pooled, for responses other than MUSHRA's ratings.
import { group, rollup } from 'd3';
import type { Remarks } from '../../design/dataset.ts';
import type { Design } from '../../design/design.ts';
import { groupsAmong, splitByWording, type Group } from '../../design/groups.ts';
import type { Plan } from '../../design/plan.ts';
import { responseKey } from '../../design/responses.ts';
import { namesMatching, sortedNames } from '../../text/names.ts';
import { listOf, quoted } from '../../text/wording.ts';
import type { Score } from '../rated-trials.ts';

export function eachAlone(trials: readonly string[]): Group[] {
  return trials.map((name) => ({ name, trials: [name] }));
}

/** All trials together, after each on its own if listeners answered a trial repeatedly. */
export function itemsAndAll(trials: readonly string[], scores: readonly Score[]): Group[] {
  const repeats = new Set(scores.map(responseKey)).size < scores.length;
  return [...(repeats && trials.length > 1 ? eachAlone(trials) : []), { name: 'All', trials }];
}

/** Each trial, and then together those with the same conditions, since those decide a standing. */
export function eachAndAlike(trials: readonly string[], scores: readonly Score[]): Group[] {
  const rivals = rollup(
    scores,
    (own) => JSON.stringify(sortedNames(own.map(({ condition }) => condition))),
    ({ trial }) => trial,
  );
  const pools = [...group(trials, (trial) => rivals.get(trial)).values()]
    .filter((alike) => alike.length > 1)
    .map((alike) => ({
      name: alike.length < trials.length ? listOf(alike, 3) : 'All',
      trials: alike,
    }));
  return [...eachAlone(trials), ...pools];
}

export interface AnalysisContext {
  readonly design: Design;
  readonly plan: Plan;
  readonly remarks: Remarks;
}

/**
 * The plan's groups among the trials of these scores, and each trial outside them alone; or the `usual` groups if
 * the plan names none of them. A group is split where its trials differ in the scale of this number.
 */
export function poolTrials(
  scores: readonly Score[],
  usual: typeof itemsAndAll,
  context: AnalysisContext,
  scale = 1,
): Group[] {
  const trials = sortedNames(scores.map(({ trial }) => trial));
  if (trials.length === 0) return [];
  const planned = groupsAmong(trials, context.plan.groups ?? []);
  const grouped = new Set(planned.flatMap((one) => one.trials));
  const groups =
    planned.length > 0
      ? [...planned, ...eachAlone(trials.filter((trial) => !grouped.has(trial)))]
      : usual(trials, scores);
  // The names of Likert groups already end in "scale 1", for the place on the page.
  return splitByWording(groups, 'wording', context, scale);
}

/** The plan as it bears on the rated trials: its groups without the trials of other kinds. */
export function planForRatings(
  rated: readonly string[],
  { design, plan, remarks }: AnalysisContext,
): Plan {
  const [findRated, findAny] = [rated, [...design.scalesByTrial.keys()]].map(namesMatching);
  const groups = plan.groups
    ?.map((one) => ({
      ...one,
      trials: one.trials.filter((name) => findRated(name).length > 0 || findAny(name).length === 0),
    }))
    .filter(({ trials }) => trials.length > 0);
  // With ratings, `settleGroups` says this.
  if (rated.length === 0 && groups?.length) {
    const unknown = listOf(groups.flatMap(({ trials }) => trials.map(quoted)));
    remarks.warnings.push(`The plan’s groups name trials without counted answers: ${unknown}.`);
  }
  return { ...plan, groups };
}
