import { median } from 'd3';
import { InputError } from '../../input-error.ts';
import { listOf, quoted } from '../../text/wording.ts';
import { LineError, type Row } from '../files/row.ts';
import { nameKey } from '../../text/names.ts';
import type { Plan } from '../../design/plan.ts';
import type { Source } from '../source.ts';
import { areNumbers } from '../../text/numbers.ts';
import { putColumnsInPlan } from '../advice.ts';
import { plannedColumn } from './columns.ts';
import { droppedNote } from './dropped.ts';
import { guessColumns } from './guess-columns.ts';
import { hostedTable } from './hosted-table.ts';
import { longTable } from './long-table.ts';
import { findScoreColumns } from './score-columns.ts';
import { headingsOf, tableUnder, type Layout, type Reading, type Table } from './table.ts';
import { transposedTable } from './transposed-table.ts';
import { webMushraLayouts } from './webmushra.ts';
import { wideTable } from './wide-table.ts';

/** From the most particular to the most general. */
const layouts = [hostedTable, ...webMushraLayouts, longTable, transposedTable, wideTable];

const mostTitleRows = 30;
const mostColumns = 2000;

export interface FoundLayout {
  readonly layout: Layout;
  /** The row of headings, with the first rows under it. */
  readonly start: Table;
}

/** R's write.table numbers its rows, and gives that column no cell among the headings. */
function startUnder(header: Row, rows: readonly Row[]): Table {
  const isNumbered = ({ cells }: Row, at: number) =>
    cells.length === header.cells.length + 1 && cells[0] === String(at + 1);
  const lacksCell = rows.length > 1 && rows.every(isNumbered);
  return tableUnder(lacksCell ? { ...header, cells: ['', ...header.cells] } : header, rows);
}

/** Looks for a row of headings, which titles may precede. */
export function findLayout(rows: readonly Row[], plan: Plan): FoundLayout | undefined {
  const starts = rows
    .slice(0, mostTitleRows)
    .flatMap((header, at) =>
      header.cells.length > mostColumns ? [] : [startUnder(header, rows.slice(at + 1, at + 100))],
    );
  for (const layout of layouts) {
    const start = starts.find((table) => layout.fits(table, plan));
    if (start) return { layout, start };
  }
  return undefined;
}

const widthOf = ({ cells }: Row) => cells.findLastIndex(Boolean) + 1;

/** Says why `findLayout` found nothing. */
export function refuseRows(rows: readonly Row[], plan: Plan): never {
  if (rows.length === 0) throw new InputError('it is empty. Give a file with ratings.');
  // Titles are narrower than the table.
  const sample = rows.slice(0, 5000);
  const width = median(sample, widthOf) ?? 0;
  const header = sample.find((row) => widthOf(row) >= width) ?? rows[0];
  const table = tableUnder(header, sample.slice(sample.indexOf(header) + 1));
  if (header.cells.length > mostColumns) {
    throw new LineError(
      header.line,
      `there are over ${mostColumns} columns. Put one rating in each row.`,
    );
  }
  for (const name of Object.values(plan.columns ?? {}).flat()) plannedColumn(table, name);
  const { scores } = findScoreColumns(table, plan);
  const isData = scores.length > 0 && scores.every((at) => areNumbers([header.cells[at]]));
  const guess = isData ? undefined : guessColumns(table, plan);
  const found =
    scores.length > 0
      ? `Scores seem to stand in ${headingsOf(table, scores)}`
      : 'No column seems to hold scores';
  const reading = `${found}, but the table reads neither as a long one, with headings for its conditions and scores, nor as a wide one, with several columns of scores beside its listeners`;
  const cure = guess
    ? `If this is what the columns hold, ${putColumnsInPlan(plan, guess)}`
    : 'Give it a first row with the headings listener, item, condition and score, or name yours in the plan under "columns"';
  throw new LineError(
    header.line,
    `no ratings were found under the headings ${listOf(header.cells.filter(Boolean).map(quoted))}. ${reading}. ${cure}.`,
  );
}

/** Refuses a row whose cells have slipped to the right. A column that merely lacks a heading passes. */
function refuseOverlong({ header, rows }: Table): void {
  const width = widthOf(header);
  const overlong = rows.filter((row) => widthOf(row) > width);
  const hasSlipped = (row: Row) =>
    widthOf(row) > header.cells.length ||
    (overlong.length < rows.length && areNumbers([row.cells[width]]));
  const slipped = overlong.find(hasSlipped);
  if (!slipped) return;
  throw new LineError(
    slipped.line,
    `the row has more cells than the ${width} headings on line ${header.line}. Give each column a heading, and put quotation marks around a cell that holds the separator.`,
  );
}

export function readTable(
  rows: readonly Row[],
  { layout, start }: FoundLayout,
  reading: Reading,
): Source {
  const { header, keys } = start;
  // A column holds few different texts, and the first column settles nearly every row.
  const firstCells = new Set(rows.map(({ cells }) => cells[0]));
  const firstHeadings = new Set([...firstCells].filter((cell) => nameKey(cell) === keys[0]));
  const repeatsHeader = ({ cells }: Row) =>
    firstHeadings.has(cells[0]) && keys.every((key, at) => nameKey(cells[at] ?? '') === key);
  // A lone cell is a remark or a footer, never a response.
  const isRemark = ({ cells }: Row) => cells.every((cell, at) => at === 0 || cell === '');
  const titles = rows.filter(({ line }) => line < header.line);
  const body = rows.slice(titles.length + 1);
  const [headers, remarks] = [body.filter(repeatsHeader), body.filter(isRemark)];
  const skipped = new Set([...headers, ...remarks]);
  const given = { header, keys, rows: body.filter((row) => !skipped.has(row)) };
  const table = layout.align?.(given, titles.at(-1)) ?? given;
  refuseOverlong(table);
  const source = layout.read(table, reading);
  const notes = [
    ...droppedNote(titles, 'above the headings'),
    ...droppedNote(headers, 'repeating the headings'),
    ...droppedNote(remarks, 'with nothing after the first cell'),
    ...source.notes,
  ];
  return { ...source, notes };
}
