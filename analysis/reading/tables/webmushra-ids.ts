// Listeners' ids among the questionnaire's answers in a webMUSHRA file.
import { group, range } from 'd3';
import type { Plan } from '../../design/plan.ts';
import { nameKey, spellingKey } from '../../text/names.ts';
import type { Row } from '../files/row.ts';
import { asksForId, asksForName, candidates } from './columns.ts';
import { isMissing } from './scores.ts';
import { cellOf, type Table } from './table.ts';

export interface IdColumns {
  readonly columns: readonly number[];
  /** True for names, e-mail addresses and the like, which tell listeners apart but stay out of the report. */
  readonly personal: boolean;
  /** The same text for all rows of one person, and none where they gave no id. */
  personOf(row: Row): string;
}

export function answersIn(row: Row, columns: readonly number[]): string {
  return columns.map((column) => spellingKey(cellOf(row, column))).join('\0');
}

function idIn(row: Row, column: number): string {
  const id = spellingKey(cellOf(row, column));
  return isMissing(id) || /^(anonym\p{L}*|test|xx+)$/u.test(id) ? '' : id;
}

/** A question such as "subject" or "listener" may as well ask for a field or for experience. */
function tellsPeopleApart(table: Table, column: number, questions: readonly number[]): boolean {
  // A session's rows all hold the same answers, so its first stands for them.
  const differs = (row: Row, before?: Row) =>
    [column, ...questions].some((at) => row.cells[at] !== before?.cells[at]);
  const firstRows = table.rows.filter((row, at, rows) => differs(row, rows[at - 1]));
  const people = group(firstRows, (row) => idIn(row, column));
  people.delete('');
  const consistent = [...people.values()].filter(
    (rows) => new Set(rows.map((row) => answersIn(row, questions))).size === 1,
  );
  const saysId = /(id|.code|.n[or]|.number)$/.test(table.keys[column]);
  return people.size > 1 && (saysId || 2 * consistent.length > people.size);
}

/** The columns that the plan names, or else the question that asks who the listener is. */
export function findIdColumns(
  table: Table,
  questions: readonly number[],
  plan: Plan,
): IdColumns | undefined {
  const omitted = plan.omitAnswers?.map(nameKey) ?? [];
  const isPersonal = (column: number) =>
    asksForName(table.keys[column]) ||
    /matrikel|student/.test(table.keys[column]) ||
    omitted.includes(table.keys[column]);
  const asking = [
    ...questions.filter((column) => asksForId(table.keys[column])),
    // A column that was added by hand may stand anywhere, but a bare "id" there numbers the rows.
    ...range(table.keys.length).filter(
      (at) => asksForId(table.keys[at]) && table.keys[at].length > 3,
    ),
    ...questions.filter((column) => asksForName(table.keys[column])),
  ];
  const isPlanned = plan.columns?.listener !== undefined;
  const columns = isPlanned
    ? candidates(table, 'listener', plan).filter((at) => table.keys[at] !== 'sessionuuid')
    : asking.filter((column) => tellsPeopleApart(table, column, questions)).slice(0, 1);
  if (columns.length === 0) return undefined;
  const personal = !isPlanned && columns.some(isPersonal);
  // Two people may have one name, so their other answers must agree too.
  const telling = personal ? questions : columns;
  const personOf = (row: Row) =>
    columns.some((column) => idIn(row, column)) ? answersIn(row, telling) : '';
  return { columns, personal, personOf };
}
