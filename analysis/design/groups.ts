import { group } from 'd3';
import { InputError } from '../input-error.ts';
import { limits, refuseBeyond } from '../limits.ts';
import { didYouMean, namesMatching } from '../text/names.ts';
import type { Plan } from './plan.ts';
import { listOf, quoted } from '../text/wording.ts';
import type { Remarks } from './dataset.ts';
import type { Design } from './design.ts';

/** Trials whose ratings are pooled. */
export interface Group {
  readonly panel?: string;
  readonly name: string;
  readonly trials: readonly string[];
}

export function groupTitle({ panel, name }: Pick<Group, 'panel' | 'name'>): string {
  return panel === undefined ? name : `${panel}, ${name}`;
}

/** The plan's groups with the trials that their names stand for. One that has none is dropped. */
export function groupsAmong(trials: readonly string[], planned: readonly Group[]): Group[] {
  const find = namesMatching(trials);
  return planned
    .map((one) => ({
      ...one,
      trials: [...new Set(one.trials.flatMap(find))],
    }))
    .filter((one) => one.trials.length > 0);
}

function ratedGroups(trials: readonly string[], planned: readonly Group[], remarks: Remarks) {
  const find = namesMatching(trials);
  const groups = groupsAmong(trials, planned);
  const unrated = [...new Set(planned.flatMap((one) => one.trials))].filter(
    (name) => find(name).length === 0,
  );
  if (groups.length === 0) {
    const message = `groups name no trial that was rated and counts, such as ${quoted(unrated[0])}. ${didYouMean(unrated[0], trials)}`;
    throw new InputError(message, ['groups']);
  }
  if (unrated.length > 0) {
    remarks.warnings.push(
      `The plan’s groups name trials without counted ratings: ${listOf(unrated.map(quoted))}.`,
    );
  }
  const grouped = new Set(groups.flatMap((one) => one.trials));
  const ungrouped = trials.filter((trial) => !grouped.has(trial));
  if (ungrouped.length > 0) {
    remarks.notes.push(
      `In no group of the plan, and used only for screening and the test of normality: ${listOf(ungrouped.map(quoted))}.`,
    );
  }
  return groups;
}

/** Trials sorted by the wording of their scale of this number, since different ones are never pooled. */
export function byWording(trials: Iterable<string>, { scalesByTrial }: Design, scale = 1) {
  const wordingOf = (trial: string) => {
    const { labels = [], values = [], attribute, centre } = scalesByTrial.get(trial)?.[scale] ?? {};
    return labels.length + values.length > 0
      ? JSON.stringify([labels, values, attribute, centre])
      : '';
  };
  const alike = group(trials, wordingOf);
  const parts = [...alike.values()];
  // A foreign file does not hold its wording, which is no sign of another one.
  return [...alike.keys()].filter(Boolean).length < 2 ? [parts.flat()] : parts;
}

/** Splits each group whose trials differ in their wording into parts called "NAME, `noun` 1" and so on. */
export function splitByWording(
  groups: readonly Group[],
  noun: string,
  { design, remarks }: { design: Design; remarks: Remarks },
  scale = 1,
): Group[] {
  return groups.flatMap((one) => {
    const parts = byWording(one.trials, design, scale);
    if (parts.length === 1) return one;
    const named = parts.map((trials, at) => ({
      ...one,
      name: `${one.name}, ${noun} ${at + 1}`,
      trials,
    }));
    const told = named.map((part) => `${quoted(groupTitle(part))} (${listOf(part.trials, 4)})`);
    remarks.warnings.push(
      `Trials whose scales are worded differently are never pooled, so there are ${listOf(told)}.`,
    );
    return named;
  });
}

/** The plan's groups, or else one for each trial and a last one of all. */
export function settleGroups(
  trials: readonly string[],
  design: Design,
  plan: Plan,
  remarks: Remarks,
) {
  const isPlanned = Boolean(plan.groups?.length);
  if (trials.length === 0) return { groups: [], plannedGroups: isPlanned };
  if (!isPlanned) {
    refuseBeyond(
      limits.groups,
      trials.length,
      'trial',
      `To pool them all, put "groups: [{ name: All, trials: '*' }]" in the plan.`,
    );
  }
  const wanted: Group[] = isPlanned
    ? ratedGroups(trials, plan.groups ?? [], remarks)
    : [...trials.map((name) => ({ name, trials: [name] })), { name: 'All', trials }];
  const groups = splitByWording(wanted, 'scale', { design, remarks });
  return { groups, plannedGroups: isPlanned || groups.length > wanted.length };
}
