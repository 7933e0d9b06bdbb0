import { group, rollup } from 'd3';
import type { Design } from '../design/design.ts';
import { limits, refuseBeyond } from '../limits.ts';
import { sortedNames } from '../text/names.ts';
import type { Plan } from '../design/plan.ts';
import type { LikertAnswer } from '../design/responses.ts';
import { areNumbers, toNumber } from '../text/numbers.ts';
import type { Interval } from '../stats/sample.ts';
import { tTest } from '../stats/t-test.ts';
import { cellsOf, type TrialCell } from './cells.ts';

export interface LikertSummary extends TrialCell {
  readonly scale: number;
  /** How often each value was chosen: of the plan's scale, or those chosen in this trial. */
  readonly counts: readonly { readonly value: string; readonly count: number }[];
  /** Null, like its Student interval, when the scale's values are not numbers. */
  readonly mean: number | null;
  readonly interval: Interval | null;
}

/** A spreadsheet may have saved 1 as 1.0 or 2.5 as 2,5. */
function plainValue(value: string): string {
  return Number.isNaN(toNumber(value)) ? value : String(toNumber(value));
}

function plainValues(values: readonly string[]): string[] {
  return [...new Set(values.map(plainValue))];
}

/** Numbers by value; words stay in the order given. */
export function inScaleOrder(values: readonly string[]): readonly string[] {
  return areNumbers(values) ? values.toSorted((a, b) => toNumber(a) - toNumber(b)) : values;
}

type PlannedScales = readonly (readonly string[])[];

/** The order of a trial's words: the first of the plan's and the study's scales that has them all. */
function wordOrder(answers: readonly LikertAnswer[], design: Design, planned: PlannedScales) {
  const [{ trial, scale }] = answers;
  const stated = plainValues(design.scalesByTrial.get(trial)?.[scale]?.values ?? []);
  return [...planned, stated].find((values) =>
    answers.every(({ value }) => values.includes(value)),
  );
}

/** Words in no known order go by the alphabet. */
function scaleValues(answers: readonly LikertAnswer[], design: Design, planned: PlannedScales) {
  const given = sortedNames(answers.map(({ value }) => value));
  return areNumbers(given) ? inScaleOrder(given) : (wordOrder(answers, design, planned) ?? given);
}

function summariseScale(
  scale: number,
  onScale: readonly LikertAnswer[],
  design: Design,
  planned: PlannedScales,
) {
  const valuesByTrial = rollup(
    onScale,
    (own) => scaleValues(own, design, planned),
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
    const { mean, interval } = areNumbers(values)
      ? tTest(answers.map(({ value }) => toNumber(value)))
      : { mean: null, interval: null };
    const counts = values.map((value) => ({ value, count: chosen.get(value)?.length ?? 0 }));
    return { ...cell, scale, counts, mean, interval };
  });
}

export function likertSummaries(
  answers: readonly LikertAnswer[],
  design: Design,
  { likertScales = [] }: Plan,
): LikertSummary[] {
  const planned = likertScales.map(plainValues);
  const plain = answers.map((answer) => ({ ...answer, value: plainValue(answer.value) }));
  return [...group(plain, ({ scale }) => scale)]
    .sort(([a], [b]) => a - b)
    .flatMap(([scale, onScale]) => summariseScale(scale, onScale, design, planned));
}

/** The answers as numbers: their values, or the places of words whose order is known. */
export function likertScores(
  answers: readonly LikertAnswer[],
  design: Design,
  { likertScales = [] }: Plan,
) {
  const planned = likertScales.map(plainValues);
  const plain = answers.map((answer) => ({ ...answer, value: plainValue(answer.value) }));
  return [...group(plain, ({ trial, scale }) => `${trial}\0${scale}`).values()].flatMap((own) => {
    const isWord = !areNumbers(own.map(({ value }) => value));
    const order = isWord ? wordOrder(own, design, planned) : [];
    if (!order) return [];
    const scoreOf = isWord ? (value: string) => order.indexOf(value) + 1 : toNumber;
    return own.map((answer) => ({ ...answer, score: scoreOf(answer.value), isWord }));
  });
}
