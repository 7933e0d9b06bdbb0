import type { Interval } from '../stats/sample.ts';
import { fixed, plain, pValue } from '../text/wording.ts';

export type Value = string | number | boolean | Interval | null;

export interface Column<Row = never> {
  readonly heading?: string;
  /** For programs: the CSV file's heading. An interval gets `_low` and `_high` after it. */
  readonly key: string;
  /** A number of decimals; `plain` has as many as it needs, up to two. */
  readonly format: 'text' | 'plain' | 'p' | number;
  readonly interval?: boolean;
  readonly value: (row: Row) => Value;
}

/** A column. With no heading, it appears in the CSV file alone. */
export function column<Row>(
  heading: string | null,
  key: string,
  format: Column['format'],
  value: Column<Row>['value'],
): Column<Row> {
  return { heading: heading ?? undefined, key, format, value };
}

export function intervalColumn<Row>(
  key: string,
  format: number,
  value: (row: Row) => Interval | null,
): Column<Row> {
  return { heading: '95% CI', key, format, interval: true, value };
}

/** The rows under one subheading. `keys` are its cells in the CSV file's first columns. */
export interface Part<Row> {
  readonly heading?: string;
  readonly keys?: Readonly<Record<string, string>>;
  readonly rows: readonly Row[];
}

/** A table for the report, for LaTeX and for CSV. */
export interface ReportTable {
  /** The name of its CSV, LaTeX or image files, without the extension. */
  readonly name: string;
  readonly caption: string;
  readonly columns: readonly Omit<Column, 'value'>[];
  readonly parts: readonly Part<readonly Value[]>[];
}

/** The table, or nothing if it has no rows. */
export function tableOf<Row>(
  { name, caption }: Pick<ReportTable, 'name' | 'caption'>,
  parts: readonly Part<Row>[],
  columns: readonly Column<Row>[],
): ReportTable[] {
  const filled = parts
    .filter(({ rows }) => rows.length > 0)
    .map((part) => ({
      ...part,
      rows: part.rows.map((row) => columns.map(({ value }) => value(row))),
    }));
  return filled.length > 0 ? [{ name, caption, columns, parts: filled }] : [];
}

function cellText(value: Value, format: Column['format']): string {
  if (value === null) return '–';
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'number') return `[${value.map((end) => cellText(end, format)).join(', ')}]`;
  if (typeof format === 'number') return fixed(value, format);
  return format === 'p' ? pValue(value) : plain(value);
}

/** The table as people read it, or its start. A row of a single cell is a subheading. */
export function shownTable({ columns, parts }: ReportTable, mostRows = Infinity) {
  const shown = columns.flatMap((column, index) => (column.heading ? [{ ...column, index }] : []));
  const rows: string[][] = [];
  for (const part of parts) {
    if (rows.length >= mostRows) break;
    if (part.heading !== undefined) rows.push([part.heading]);
    for (const row of part.rows.slice(0, mostRows - rows.length)) {
      rows.push(shown.map(({ index, format }) => cellText(row[index], format)));
    }
  }
  return {
    headings: shown.map(({ heading = '' }) => heading),
    isText: shown.map(({ format }) => format === 'text'),
    rows,
  };
}
