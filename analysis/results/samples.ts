import { group } from 'd3';
import { tidy } from '../stats/sample.ts';
import { average, conditionsOn, type RatedTrial } from './rated-trials.ts';
import type { AnalysisSettings } from './settings.ts';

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
  listenerDifferences(): number[];
}

/** A condition's ratings by page. Pages are numbered so that each listener's follow each other. */
type ScoreColumn = { readonly page: number; readonly listener: number; readonly score: number }[];

function toColumns(pages: readonly RatedTrial[]): Map<string, ScoreColumn> {
  const columns = new Map<string, ScoreColumn>();
  let page = 0;
  [...group(pages, ({ listener }) => listener).values()].forEach((own, listener) => {
    for (const { scores } of own) {
      for (const [name, score] of scores) {
        const column = columns.get(name) ?? [];
        if (column.push({ page, listener, score }) === 1) columns.set(name, column);
      }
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

function pairColumns(
  ofA: ScoreColumn,
  ofB: ScoreColumn,
  { averageWithinListeners }: AnalysisSettings,
) {
  const [scoresA, scoresB, listeners]: number[][] = [[], [], []];
  let at = 0;
  for (const { page, listener, score } of ofA) {
    while (at < ofB.length - 1 && ofB[at].page < page) at++;
    if (ofB[at].page !== page) continue;
    scoresA.push(score);
    scoresB.push(ofB[at].score);
    listeners.push(listener);
  }
  const differences = scoresA.map((score, index) => tidy(score - scoresB[index]));
  const listenerMeans = (values: number[]) => splitByListener(values, listeners).map(average);
  const pooled = (values: number[]) => (averageWithinListeners ? listenerMeans(values) : values);
  return {
    scoresA: pooled(scoresA),
    scoresB: pooled(scoresB),
    differences: pooled(differences),
    listenerDifferences: () => listenerMeans(differences),
  };
}

/** The samples of one group of trials, in the order of `conditionOrder`. */
export function samplesOf(
  pages: readonly RatedTrial[],
  conditionOrder: readonly string[],
  settings: AnalysisSettings,
) {
  const columns = toColumns(pages);
  const conditions = conditionOrder
    .map((name) => ({ name, column: columns.get(name) ?? [] }))
    .filter(({ column }) => column.length > 0);
  const trials = [...group(pages, ({ trial }) => trial).values()].map(conditionsOn);
  return {
    conditions: conditions.map(({ name, column }): ConditionSample => {
      const lists = splitByListener(
        column.map(({ score }) => score),
        column.map(({ listener }) => listener),
      );
      return {
        name,
        byListener: settings.averageWithinListeners ? lists.map((own) => [average(own)]) : lists,
      };
    }),
    /** Made one at a time, since all pairs together are many times the size of the ratings. */
    *pairs(): Generator<PairSample> {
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
