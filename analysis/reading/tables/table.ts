import { limits } from '../../limits.ts';
import { listOf, quoted } from '../../text/wording.ts';
import { LineError, type Row } from '../files/row.ts';
import { nameKey } from '../../text/names.ts';
import type { Plan } from '../../design/plan.ts';
import type { Source } from '../source.ts';

/** A row of headings and the rows under it. */
export interface Table {
  readonly header: Row;
  /** The `nameKey` of each heading. */
  readonly keys: readonly string[];
  readonly rows: readonly Row[];
}

export interface Reading {
  readonly plan: Plan;
  /** The file's name, as it was given. */
  readonly file?: string;
  /** Set when there are several tables, to name the listeners and trials that one leaves unnamed. */
  readonly source?: string;
}

/** One way to lay responses out in a table. */
export interface Layout {
  fits(table: Table, plan: Plan): boolean;
  /** Gives each cell its own heading, where the way in which this layout is written does not. */
  align?(table: Table, rowAbove?: Row): Table;
  read(table: Table, reading: Reading): Source;
}

export function tableUnder(header: Row, rows: readonly Row[]): Table {
  return { header, keys: header.cells.map(nameKey), rows };
}

export function cellOf(row: Row, column: number): string {
  // Looking up the index −1, of a column that is not there, is many times slower.
  return column < 0 ? '' : (row.cells[column] ?? '');
}

/** What the plan calls a column: its heading, or else its number. */
export function columnName({ header }: Table, column: number): string {
  return header.cells[column] || `column ${column + 1}`;
}

export function headingOf(table: Table, column: number): string {
  return quoted(columnName(table, column));
}

/** How many different values these columns hold between them. */
export function distinctIn({ rows }: Table, ...columns: number[]): number {
  return new Set(rows.map((row) => columns.map((at) => cellOf(row, at)).join('\0'))).size;
}

export function headingsOf(table: Table, columns: readonly number[], most?: number): string {
  return listOf(
    columns.map((column) => headingOf(table, column)),
    most,
  );
}

/** The column with this key, or −1. */
export function columnOf(table: Table, key: string): number {
  const column = table.keys.indexOf(key);
  if (column !== table.keys.lastIndexOf(key)) {
    const message = `two columns are headed ${headingOf(table, column)}. Rename or remove one.`;
    throw new LineError(table.header.line, message);
  }
  return column;
}

/** The name of a listener, trial or condition, which must be there. */
export function nameIn(table: Table, row: Row, columns: readonly number[]): string {
  const name =
    columns.length === 1
      ? cellOf(row, columns[0])
      : columns
          .map((column) => cellOf(row, column))
          .join(' ')
          .trim();
  if (name !== '' && name.length <= limits.nameCharacters) return name;
  const fault = name
    ? `has over ${limits.nameCharacters} characters. Shorten it, or close its quotation marks.`
    : 'is empty. Fill it in on every row, or remove the row.';
  throw new LineError(row.line, `the column ${headingOf(table, columns[0])} ${fault}`);
}
