import { InputError } from '../input-error.ts';
import { limits, refuseBeyond } from '../limits.ts';
import { didYouMean } from '../text/names.ts';
import type { Plan } from './plan.ts';
import { listOf, quoted } from '../text/wording.ts';
import type { Remarks } from './remarks.ts';
import { nameFinder } from './spellings.ts';

/** Trials whose ratings are pooled. */
export interface Group {
  readonly panel?: string;
  readonly name: string;
  readonly trials: readonly string[];
}

export function groupTitle({ panel, name }: Pick<Group, 'panel' | 'name'>): string {
  return panel === undefined ? name : `${panel}, ${name}`;
}

/** The plan's groups, or else one for each trial and a last one of all. */
export function findGroups(trials: readonly string[], plan: Plan, remarks: Remarks): Group[] {
  if (trials.length === 0) return [];
  if (!plan.groups?.length) {
    refuseBeyond(limits.groups, trials.length, 'trial', 'Pool them under "groups" in the plan.');
    return [...trials.map((name) => ({ name, trials: [name] })), { name: 'All', trials }];
  }

  const find = nameFinder(trials);
  const groups = plan.groups
    .map((group) => ({
      ...group,
      trials: [...new Set(group.trials.flatMap((name) => find(name) ?? []))],
    }))
    .filter((group) => group.trials.length > 0);
  const unrated = [...new Set(plan.groups.flatMap((group) => group.trials))].filter(
    (name) => !find(name),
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
  const grouped = new Set(groups.flatMap((group) => group.trials));
  const ungrouped = trials.filter((trial) => !grouped.has(trial));
  if (ungrouped.length > 0) {
    remarks.notes.push(
      `In no group of the plan, and used only for screening and the test of normality: ${listOf(ungrouped.map(quoted))}.`,
    );
  }
  return groups;
}
