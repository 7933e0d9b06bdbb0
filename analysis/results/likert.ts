import { group, rollup } from 'd3';
import type { Design } from '../design/design.ts';
import { limits, refuseBeyond } from '../limits.ts';
import { sortedNames } from '../ratings/names.ts';
import type { LikertAnswer } from '../ratings/responses.ts';
import { toNumber } from '../ratings/tables/scores.ts';
import type { Interval } from '../stats/sample.ts';
import { tTest } from '../stats/t-test.ts';
import { cellsOf, type Cell } from './cells.ts';

export interface LikertSummary extends Cell {
  readonly scale: number;
  /** How often each value was chosen, of those that anybody chose on this trial's scale. */
  readonly counts: readonly { readonly value: string; readonly count: number }[];
  /** Null, like its Student interval, when the scale's values are not numbers. */
  readonly mean: number | null;
  readonly interval: Interval | null;
}

/** Numbers by value, words by the alphabet. */
export function sortedValues(values: Iterable<string>): string[] {
  const sorted = sortedNames(values);
  return sorted.map(toNumber).some(Number.isNaN)
    ? sorted
    : sorted.sort((a, b) => toNumber(a) - toNumber(b));
}

function summariseScale(scale: number, onScale: readonly LikertAnswer[], design: Design) {
  const valuesByTrial = rollup(
    onScale,
    (own) => sortedValues(own.map(({ value }) => value)),
    ({ trial }): string | null => trial,
  );
  // Two pages may ask different questions, so trials are never pooled.
  return cellsOf(onScale, design, { pooled: false }).map(({ cell, answers }): LikertSummary => {
    const values = valuesByTrial.get(cell.trial) ?? [];
    refuseBeyond(
      limits.likertValues,
      values.length,
      'Likert value',
      'Check the column that holds them.',
    );
    const chosen = group(answers, ({ value }) => value);
    const { mean, interval } = values.map(toNumber).some(Number.isNaN)
      ? { mean: null, interval: null }
      : tTest(answers.map(({ value }) => toNumber(value)));
    const counts = values.map((value) => ({ value, count: chosen.get(value)?.length ?? 0 }));
    return { ...cell, scale, counts, mean, interval };
  });
}

export function likertSummaries(answers: readonly LikertAnswer[], design: Design): LikertSummary[] {
  return [...group(answers, ({ scale }) => scale)]
    .sort(([a], [b]) => a - b)
    .flatMap(([scale, onScale]) => summariseScale(scale, onScale, design));
}
