import { group } from 'd3';
import { tidy } from '../stats/sample.ts';
import { average, conditionsOn, type RatedTrial } from './rated-trials.ts';
import type { AnalysisSettings } from './settings.ts';

/** A condition's scores in a group. */
export interface ConditionSample {
  readonly name: string;
  readonly scores: readonly number[];
  /** The same scores, with each listener's in a list of their own. */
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
  listenerDifferences(): readonly number[];
}

/** A condition's ratings by page. Pages are numbered so that each listener's follow each other. */
interface ScoreColumn {
  readonly pages: number[];
  readonly listeners: number[];
  readonly scores: number[];
}

function toColumns(pages: readonly RatedTrial[]): Map<string, ScoreColumn> {
  const columns = new Map<string, ScoreColumn>();
  let page = 0;
  [...group(pages, ({ listener }) => listener).values()].forEach((own, listener) => {
    const add = (score: number, name: string) => {
      let column = columns.get(name);
      if (!column) columns.set(name, (column = { pages: [], listeners: [], scores: [] }));
      column.pages.push(page);
      column.listeners.push(listener);
      column.scores.push(score);
    };
    for (const { scores } of own) {
      scores.forEach(add);
      page++;
    }
  });
  return columns;
}

/** Cuts values into a list for each listener. */
function splitByListener(values: readonly number[], listeners: readonly number[]): number[][] {
  const lists: number[][] = [];
  for (let start = 0, end = 1; start < values.length; start = end++) {
    while (end < values.length && listeners[end] === listeners[start]) end++;
    lists.push(values.slice(start, end));
  }
  return lists;
}

function listenerMeans(values: readonly number[], listeners: readonly number[]): readonly number[] {
  const repeats = listeners.some((listener, at) => at > 0 && listener === listeners[at - 1]);
  return repeats ? splitByListener(values, listeners).map(average) : values;
}

/** The two columns without the pages that only one of them has. */
function onSharedPages(ofA: ScoreColumn, ofB: ScoreColumn) {
  const { length } = ofB.pages;
  if (ofA.pages.length === length && ofA.pages.every((page, at) => page === ofB.pages[at])) {
    return { scoresA: ofA.scores, scoresB: ofB.scores, listeners: ofA.listeners };
  }
  const [scoresA, scoresB, listeners]: number[][] = [[], [], []];
  let atB = 0;
  ofA.pages.forEach((page, atA) => {
    while (atB < length - 1 && ofB.pages[atB] < page) atB++;
    if (ofB.pages[atB] !== page) return;
    scoresA.push(ofA.scores[atA]);
    scoresB.push(ofB.scores[atB]);
    listeners.push(ofA.listeners[atA]);
  });
  return { scoresA, scoresB, listeners };
}

function pairColumns(
  ofA: ScoreColumn,
  ofB: ScoreColumn,
  { averageWithinListeners }: AnalysisSettings,
) {
  const { scoresA, scoresB, listeners } = onSharedPages(ofA, ofB);
  const differences = scoresA.map((score, index) => tidy(score - scoresB[index]));
  const pooled = (values: number[]) =>
    averageWithinListeners ? listenerMeans(values, listeners) : values;
  return {
    scoresA: pooled(scoresA),
    scoresB: pooled(scoresB),
    differences: pooled(differences),
    listenerDifferences: () => listenerMeans(differences, listeners),
  };
}

/** The samples of one group of trials, in the order of `conditionOrder`. */
export function samplesOf(
  pages: readonly RatedTrial[],
  conditionOrder: readonly string[],
  settings: AnalysisSettings,
) {
  const columns = toColumns(pages);
  const conditions = conditionOrder.flatMap((name) => {
    const column = columns.get(name);
    return column ? [{ name, column }] : [];
  });
  return {
    conditions: conditions.map(({ name, column: { scores, listeners } }): ConditionSample => {
      if (!settings.averageWithinListeners) {
        return { name, scores, byListener: splitByListener(scores, listeners) };
      }
      const means = listenerMeans(scores, listeners);
      return { name, scores: means, byListener: means.map((mean) => [mean]) };
    }),
    /** Made one at a time, since all pairs together are many times the size of the ratings. */
    *pairs(): Generator<PairSample> {
      const trials = [...group(pages, ({ trial }) => trial).values()].map(conditionsOn);
      for (const [index, a] of conditions.entries()) {
        const beside = new Set(trials.flatMap((names) => (names.has(a.name) ? [...names] : [])));
        for (const b of conditions.slice(index + 1).filter(({ name }) => beside.has(name))) {
          const pair = pairColumns(a.column, b.column, settings);
          if (pair.differences.length > 0) yield { a: a.name, b: b.name, ...pair };
        }
      }
    },
  };
}

export type Samples = ReturnType<typeof samplesOf>;
