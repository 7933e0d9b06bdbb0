import { sum } from 'd3';
import { mean } from 'simple-statistics';
import type { Remarks } from '../design/dataset.ts';
import type { Plan } from '../design/plan.ts';
import { limits, refuseBeyond } from '../limits.ts';
import { sortedNames } from '../text/names.ts';
import type { Rating } from '../design/responses.ts';
import { ascending, tidy } from '../stats/sample.ts';
import { listOf, quoted } from '../text/wording.ts';

/** One listener's scores in one trial, by condition: what the tests pair. */
export interface RatedTrial {
  readonly listener: string;
  readonly trial: string;
  readonly scores: ReadonlyMap<string, number>;
}

/** Any response, as a number. */
export type Score = Pick<Rating, 'listener' | 'trial' | 'condition' | 'score'>;

/** The mean, the same to the last digit in whatever order the values come. */
export function average(values: readonly number[]): number {
  return values.length === 1 ? values[0] : tidy(mean(ascending(values)));
}

/** The map's value for this key, which is made if there is none yet. */
function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}

/** Collects scores into pages, averaging repeats. The trials that have some go into `repeated`. */
export function averagedPages(
  ratings: readonly Score[],
  repeated = new Set<string>(),
): RatedTrial[] {
  const pages: RatedTrial[] = [];
  const byListener = new Map<string, Map<string, Map<string, number>>>();
  /** All the scores of the few conditions that came twice on a page, by that page's scores. */
  const repeats = new Map<Map<string, number>, Map<string, number[]>>();
  for (const { listener, trial, condition, score } of ratings) {
    const byTrial = entryOf(byListener, listener, () => new Map());
    const scores = entryOf(byTrial, trial, () => new Map());
    if (scores.size === 0) pages.push({ listener, trial, scores });
    const first = scores.get(condition);
    if (first === undefined) scores.set(condition, score);
    else {
      repeated.add(trial);
      const ofPage = entryOf(repeats, scores, () => new Map());
      entryOf(ofPage, condition, () => [first]).push(score);
    }
  }
  for (const [scores, ofPage] of repeats) {
    for (const [condition, all] of ofPage) scores.set(condition, average(all));
  }
  return pages;
}

export function toRatedTrials(
  ratings: readonly Rating[],
  plan: Plan,
  remarks: Remarks,
): RatedTrial[] {
  const repeated = new Set<string>();
  const pages = averagedPages(ratings, repeated);
  if (repeated.size > 0) {
    const arePlanned = [...repeated].every((trial) => Object.hasOwn(plan.repeats || {}, trial));
    (arePlanned ? remarks.notes : remarks.warnings).push(
      `Listeners rated ${listOf(sortedNames(repeated).map(quoted))} more than once, and the repeats were averaged. If such a trial is training, list it under "training" in the plan.`,
    );
  }
  return pages;
}

export function conditionsOn(pages: readonly RatedTrial[]): Set<string> {
  const names = new Set<string>();
  const add = (_: number, name: string) => names.add(name);
  for (const { scores } of pages) scores.forEach(add);
  return names;
}

export function pairsAmong(conditions: number): number {
  return (conditions * (conditions - 1)) / 2;
}

/** Refuses, before any test is run, groups of pages that would need too many. */
export function checkPairCount(pagesByGroup: readonly (readonly RatedTrial[])[]): void {
  const pairs = sum(pagesByGroup, (pages) =>
    Math.min(
      pairsAmong(conditionsOn(pages).size),
      sum(pages, ({ scores }) => pairsAmong(scores.size)),
    ),
  );
  refuseBeyond(
    limits.pairs,
    pairs,
    'comparison',
    'Check which column holds the conditions, or pool trials under "groups" in the plan.',
  );
}
