import { InputError } from '../../input-error.ts';
import { listOf, quoted } from '../../text/wording.ts';
import { LineError, type Row } from '../files/row.ts';
import { nameKey } from '../../text/names.ts';
import type { Plan } from '../../design/plan.ts';
import type { Source } from '../source.ts';
import { plannedColumn } from './columns.ts';
import { droppedNote } from './dropped.ts';
import { hostedTable } from './hosted-table.ts';
import { longTable } from './long-table.ts';
import { tableUnder, type Layout, type Reading, type Table } from './table.ts';
import { webMushraLayouts } from './webmushra.ts';
import { wideTable } from './wide-table.ts';

/** From the most particular to the most general. */
const layouts = [hostedTable, ...webMushraLayouts, longTable, wideTable];

const mostTitleRows = 30;
const mostColumns = 2000;

export interface FoundLayout {
  readonly layout: Layout;
  /** The row of headings, with the first rows under it. */
  readonly start: Table;
}

/** Looks for a row of headings, which titles may precede. */
export function findLayout(rows: readonly Row[], plan: Plan): FoundLayout | undefined {
  const starts = rows
    .slice(0, mostTitleRows)
    .flatMap((header, at) =>
      header.cells.length > mostColumns ? [] : [tableUnder(header, rows.slice(at + 1, at + 100))],
    );
  for (const layout of layouts) {
    const start = starts.find((table) => layout.fits(table, plan));
    if (start) return { layout, start };
  }
  return undefined;
}

/** Says why `findLayout` found nothing. */
export function refuseRows(rows: readonly Row[], plan: Plan): never {
  if (rows.length === 0) throw new InputError('it is empty. Give a file with ratings.');
  const filled = ({ cells }: Row) => cells.filter(Boolean);
  const header = rows
    .slice(0, mostTitleRows)
    .reduce((widest, row) => (filled(row).length > filled(widest).length ? row : widest));
  if (header.cells.length > mostColumns) {
    throw new LineError(
      header.line,
      `there are over ${mostColumns} columns. Put one rating in each row.`,
    );
  }
  for (const name of Object.values(plan.columns ?? {}).flat())
    plannedColumn(tableUnder(header, []), name);
  throw new LineError(
    header.line,
    `no ratings were found under the headings ${listOf(filled(header).map(quoted))}. Head the columns listener, item, condition and score, or name yours in the plan under "columns".`,
  );
}

export function readTable(
  rows: readonly Row[],
  { layout, start }: FoundLayout,
  reading: Reading,
): Source {
  const { header, keys } = start;
  const repeatsHeader = ({ cells }: Row) =>
    keys.every((key, at) => nameKey(cells[at] ?? '') === key);
  // A lone cell is a remark or a footer, never a response.
  const isRemark = ({ cells }: Row) => cells.every((cell, at) => at === 0 || cell === '');
  const titles = rows.filter(({ line }) => line < header.line);
  const body = rows.slice(titles.length + 1);
  const [headers, remarks] = [body.filter(repeatsHeader), body.filter(isRemark)];
  const skipped = new Set([...headers, ...remarks]);
  const given = { header, keys, rows: body.filter((row) => !skipped.has(row)) };
  const table = layout.align?.(given) ?? given;

  const width = table.header.cells.findLastIndex(Boolean) + 1;
  const overlong = table.rows.find(({ cells }) => cells.findLastIndex(Boolean) >= width);
  if (overlong) {
    throw new LineError(
      overlong.line,
      `the row has more cells than the ${width} headings on line ${header.line}. Give each column a heading, and put quotation marks around a cell that holds the separator.`,
    );
  }
  const source = layout.read(table, reading);
  const notes = [
    ...droppedNote(titles, 'above the headings'),
    ...droppedNote(headers, 'repeating the headings'),
    ...droppedNote(remarks, 'with nothing after the first cell'),
    ...source.notes,
  ];
  return { ...source, notes };
}
