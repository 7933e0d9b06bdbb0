import { group } from 'd3';
import { tidy } from '../stats/sample.ts';
import { average, conditionsOn, type Page } from './pages.ts';
import type { Settings } from './settings.ts';

/** A condition's scores in a group, with each listener's in a list of their own. */
export interface ConditionSample {
  readonly name: string;
  readonly byListener: readonly (readonly number[])[];
}

/** The scores of two conditions on the pages that hold both, in step with each other. */
export interface PairSample {
  readonly a: string;
  readonly b: string;
  readonly scoresA: readonly number[];
  readonly scoresB: readonly number[];
  readonly differences: readonly number[];
  /** Each listener's mean difference. */
  readonly listenerDifferences: readonly number[];
}

/** The samples of one group of trials, in the order of `conditionOrder`. */
export function samplesOf(
  pages: readonly Page[],
  conditionOrder: readonly string[],
  settings: Settings,
) {
  // The pages that hold each condition, by listener.
  const holding = group(
    pages.flatMap((page) => [...page.scores.keys()].map((name) => ({ name, page }))),
    ({ name }) => name,
    ({ page }) => page.listener,
  );
  const names = conditionOrder.filter((name) => holding.has(name));
  const pagesWith = (name: string) =>
    [...(holding.get(name)?.values() ?? [])].map((own) => own.map(({ page }) => page));
  const scoresOn = (own: readonly Page[], name: string) =>
    own.map(({ scores }) => scores.get(name) ?? NaN);
  const pooled = (scores: number[]) =>
    settings.averageWithinListeners ? [average(scores)] : scores;

  function pairSample(a: string, b: string, withA: readonly Page[][]): PairSample {
    const [scoresA, scoresB, differences, listenerDifferences]: number[][] = [[], [], [], []];
    for (const all of withA) {
      const own = all.filter(({ scores }) => scores.has(b));
      if (own.length === 0) continue;
      const [ofA, ofB] = [scoresOn(own, a), scoresOn(own, b)];
      const ownDifferences = ofA.map((score, index) => tidy(score - ofB[index]));
      scoresA.push(...pooled(ofA));
      scoresB.push(...pooled(ofB));
      differences.push(...pooled(ownDifferences));
      listenerDifferences.push(average(ownDifferences));
    }
    return { a, b, scoresA, scoresB, differences, listenerDifferences };
  }

  return {
    conditions: names.map((name): ConditionSample => ({
      name,
      byListener: pagesWith(name).map((own) => pooled(scoresOn(own, name))),
    })),
    /** Made one at a time, since all pairs together are many times the size of the ratings. */
    *pairs(): Generator<PairSample> {
      for (const [index, a] of names.entries()) {
        const withA = pagesWith(a);
        const beside = conditionsOn(withA.flat());
        for (const b of names.slice(index + 1)) if (beside.has(b)) yield pairSample(a, b, withA);
      }
    },
  };
}

export type Samples = ReturnType<typeof samplesOf>;
