// Which columns of a wide table hold scores. A heading such as "NR" or "Source" may name a condition
// or something else, so the cells below it decide.
import { deviation, group, max, mean, median, range, rollup, sum } from 'd3';
import type { Plan } from '../../design/plan.ts';
import { mushraScale } from '../../design/scale.ts';
import { nameKey, wordsOf } from '../../text/names.ts';
import { toNumber } from '../../text/numbers.ts';
import { asksForId, candidates, couldHead, isBookkeeping, isSummary } from './columns.ts';
import { isMissing } from './scores.ts';
import { cellOf, distinctIn, type Table } from './table.ts';

const aboutListener =
  /^(age|âge|alter|edad|gender|sex|group|block|session|training|simulated|finished)$|years|experience|expertise/;
const aboutRating = /(^| )(time|count|plays|order|index|number|code)$/;
const neverScores =
  /(^| )(age|timestamp|duration)$|(^| )(time|duration) (in )?(m?s|secs?|seconds)$|^time$/;

export function describesListener(key: string): boolean {
  return aboutListener.test(key);
}

export function isNumeric({ rows }: Table, column: number): boolean {
  const filled = rows.map((row) => cellOf(row, column)).filter((cell) => !isMissing(cell));
  return 2 * filled.filter((cell) => !Number.isNaN(toNumber(cell))).length > filled.length;
}

function numbersIn({ rows }: Table, column: number): number[] {
  return rows.map((row) => toNumber(cellOf(row, column)));
}

/** Whether a column counts up from 0 or 1, as listeners and items do and scores do not. */
export function countsUp(table: Table, column: number): boolean {
  const values = numbersIn(table, column);
  const followsOn = (value: number, at: number) =>
    [values[0], values[at - 1], values[at - 1] + 1].includes(value);
  return (
    [0, 1].includes(values[0]) &&
    values.includes(values[0] + 2) &&
    !values.some(Number.isNaN) &&
    values.every(followsOn)
  );
}

/** Whether it holds each of 1, 2, 3 … equally often, in whatever order. */
function isNumbering(table: Table, column: number): boolean {
  const counts = rollup(
    numbersIn(table, column),
    (same) => same.length,
    (value) => value,
  );
  const first = counts.has(0) ? 0 : 1;
  const isEven = range(first, first + counts.size).every(
    (n) => counts.get(n) === counts.get(first),
  );
  return (counts.has(first) && isEven) || countsUp(table, column);
}

/** Whether most of a column lies above the scale, as times and bit rates do. */
export function isBeyondScale(
  table: Table,
  column: number,
  { scale = mushraScale }: Plan,
): boolean {
  return (median(numbersIn(table, column)) ?? 0) > scale.max;
}

/** What a heading alone says of a numeric column. `either` is a condition's name or the rows'. */
type Sense = 'scores' | 'name' | 'either' | 'condition' | 'summary' | 'other' | 'perhaps other';

function senseOf(table: Table, column: number): Sense {
  const key = table.keys[column];
  const words = wordsOf(table.header.cells[column]).join(' ');
  if (/^n[or]$/.test(key)) return 'either';
  const isId = asksForId(key) || / (p?id|uuid)$/.test(words) || couldHead('listener', words);
  if (isId || /^(test)?(item|trial|page)s?$/.test(key)) return 'name';
  if (couldHead('item', words))
    return /(id|name|n[or]|num|number|code)$/.test(key) ? 'name' : 'either';
  if (couldHead('condition', words)) return 'condition';
  if (isSummary(key)) return 'summary';
  if (neverScores.test(words)) return 'other';
  const isAside = isBookkeeping(key) || aboutListener.test(key) || aboutRating.test(words);
  return isAside ? 'perhaps other' : 'scores';
}

/** Whether a column is a statistic of the scores beside it, to within rounding. */
function summarises(table: Table, column: number, scores: readonly number[]): boolean {
  return [mean, median, sum, deviation].some(
    (statistic: (values: number[]) => number | undefined) =>
      table.rows.slice(0, 20).every((row) => {
        const [own, ...others] = [column, ...scores].map((at) => toNumber(cellOf(row, at)));
        return !(Math.abs(own - (statistic(others) ?? own)) >= 1);
      }),
  );
}

/** The columns of scores, and those that may have been counted or left out wrongly. */
export function findScoreColumns(table: Table, plan: Plan) {
  const claimed = Object.values(plan.columns ?? {})
    .flat()
    .map(nameKey);
  const columns = range(table.keys.length);
  const numeric = columns.filter((at) => !claimed.includes(table.keys[at]) && isNumeric(table, at));
  const bySense = group(numeric, (at) => senseOf(table, at));
  const withSense = (sense: Sense) => bySense.get(sense) ?? [];
  const plain = withSense('scores');
  const [first, last] = [plain[0], plain[plain.length - 1]];
  const couldBeScores = (at: number) => !isBeyondScale(table, at, plan) && !isNumbering(table, at);

  const listener = candidates(table, 'listener', plan);
  const either = withSense('either');
  const item = candidates(table, 'item', plan, either);
  const byListener = [...group(table.rows, (row) => cellOf(row, listener[0])).values()];
  const hasSeveralRows = byListener.length < table.rows.length;
  const valuesPerListener = (at: number) =>
    byListener.map((rows) => new Set(rows.map((row) => cellOf(row, at))).size);
  const namesRows = (at: number) =>
    [...listener, ...item].some((name) => name > at) ||
    (item.length === 0 && hasSeveralRows && sum(valuesPerListener(at)) === table.rows.length);
  const others = [
    ...either.filter((at) => at > first || !namesRows(at)),
    ...withSense('condition').filter((at) => at > first),
  ].filter(couldBeScores);

  const summaries = withSense('summary');
  const areComputed = summaries.some((at) => summarises(table, at, [...plain, ...others]));
  const unexplained = areComputed ? [] : summaries.filter(couldBeScores);
  // Means come after the scores, and a deviation does not come without one.
  const isLoneSd = summaries.length === 1 && table.keys[summaries[0]] === 'sd';
  const guessed = [...others, ...unexplained.filter((at) => at < last || isLoneSd)];
  const scores = columns.filter((at) => plain.includes(at) || guessed.includes(at));

  // A number that each listener keeps throughout is a fact about them, unless it is the top score.
  const top = max(plain, (at) => max(numbersIn(table, at)));
  const isFact = (at: number) =>
    table.rows.length >= 2 * byListener.length &&
    byListener.length > 1 &&
    sum(valuesPerListener(at)) === byListener.length &&
    distinctIn(table, at) > 1 &&
    max(numbersIn(table, at)) !== top;
  const passedOver = [
    ...[...unexplained, ...withSense('perhaps other')].filter((at) => at > first),
    ...either.filter((at) => /^n[or]$/.test(table.keys[at])),
  ].filter((at) => !scores.includes(at) && couldBeScores(at));
  return {
    scores,
    doubted: [...guessed, ...plain.filter((at) => countsUp(table, at) || isFact(at))],
    passedOver,
  };
}
