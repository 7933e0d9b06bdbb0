import { index } from 'd3';
import type { BriefComparison } from '../results/comparisons.ts';
import type { Conclusion } from '../results/conclusions/conclusion.ts';
import type { Results } from '../results/results.ts';

/** 1 or −1 for a significant difference, by its direction, and otherwise 0. */
export function outcomeOf({ significant, rankBiserial }: BriefComparison): number {
  return significant ? Math.sign(rankBiserial) : 0;
}

/** The same for a conclusion. */
export function directionOf({ verdict }: Conclusion): number {
  return Number(verdict === 'higher') - Number(verdict === 'lower');
}

export function pairKey({ a, b }: Pick<Conclusion, 'a' | 'b'>): string {
  return `${a}\0${b}`;
}

/** Each result from all listeners beside that from the kept ones; empty if nobody was excluded. */
export function sideBySide({ groups, unscreenedGroups }: Results) {
  return (unscreenedGroups ?? []).map((group, at) => {
    const keptConditions = index(groups[at].conditions, ({ name }) => name);
    const keptComparisons = index(
      groups[at].comparisons,
      ({ a }) => a,
      ({ b }) => b,
    );
    return {
      ...group,
      conditions: group.conditions.map((all) => ({ all, kept: keptConditions.get(all.name) })),
      comparisons: group.comparisons.map((all) => {
        const kept = keptComparisons.get(all.a)?.get(all.b);
        return { all, kept, agrees: kept ? outcomeOf(kept) === outcomeOf(all) : null };
      }),
    };
  });
}
