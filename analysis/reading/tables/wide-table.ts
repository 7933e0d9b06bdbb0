import { range } from 'd3';
import type { Plan } from '../../design/plan.ts';
import { nameKey } from '../../text/names.ts';
import { toNumber } from '../../text/numbers.ts';
import { putColumnsInPlan } from '../advice.ts';
import { LineError, type Row } from '../files/row.ts';
import { candidates, plannedColumn } from './columns.ts';
import { guessColumns } from './guess-columns.ts';
import { readOwnTable } from './own-table.ts';
import {
  countsUp,
  describesListener,
  findScoreColumns,
  isBeyondScale,
  isNumeric,
} from './score-columns.ts';
import { isMissing } from './scores.ts';
import { formsGrid } from './split-names.ts';
import {
  cellOf,
  columnName,
  distinctIn,
  headingOf,
  headingsOf,
  nameIn,
  tableUnder,
  type Layout,
  type Table,
} from './table.ts';

const isWord = (cell: string) => !isMissing(cell) && Number.isNaN(toNumber(cell));

function nameColumns(table: Table, plan: Plan, scores: readonly number[]): number[] {
  return (['listener', 'item'] as const).flatMap((role) => candidates(table, role, plan, scores));
}

/** Whether a table without a heading that we know has a row for each listener. */
function hasListenerInEachRow(table: Table, scores: readonly number[]): boolean {
  const { header, keys, rows } = table;
  if (!header.cells.every((heading) => isMissing(heading) || isWord(heading))) return false;
  if (formsGrid(scores.map((column) => header.cells[column]))) return true;
  // Words that vary but recur may name listeners and items, or be answers to a questionnaire.
  const labels = range(keys.length).filter(
    (at) => !isNumeric(table, at) && !describesListener(keys[at]) && distinctIn(table, at) > 1,
  );
  if (labels.length === 0 || labels.some((at) => distinctIn(table, at) === rows.length))
    return true;
  const nameEachRow = distinctIn(table, ...labels.slice(0, 2)) === rows.length;
  return !nameEachRow && labels.some((at) => !keys[at]);
}

/** Whether the next row holds headings too, as under cells that were merged. */
function headsMergedCells({ header, rows: [next] }: Table, scores: readonly number[]): boolean {
  const isSpanned = (at: number) => !header.cells[at + 1] && isWord(cellOf(next, at + 1));
  return scores.every((at) => isWord(cellOf(next, at))) && scores.some(isSpanned);
}

/** Where headings recur under a row that names their blocks, joins the two rows. */
function withBlockNames(table: Table, above?: Row): Table {
  const { header, rows } = table;
  const recurs = (heading: string) =>
    heading !== '' && header.cells.indexOf(heading) < header.cells.lastIndexOf(heading);
  if (!above || !header.cells.some(recurs)) return table;
  const cells = header.cells.map((heading, at) => {
    const block = above.cells.findLast((cell, column) => cell && column <= at);
    return recurs(heading) && block ? `${block} / ${heading}` : heading || cellOf(above, at);
  });
  return tableUnder({ ...header, cells }, rows);
}

/** The columns that were taken for scores, with a warning of those that may be something else. */
function guessedScores(table: Table, plan: Plan) {
  const { scores, doubted, passedOver } = findScoreColumns(table, plan);
  const read = `the table was read as a wide one, with a condition in each of ${headingsOf(table, scores)}`;
  const namesOf = (columns: readonly number[]) => columns.map((at) => columnName(table, at));
  const advise = (columns: readonly number[]) =>
    putColumnsInPlan(plan, { conditions: namesOf(columns) });
  const adviseWithout = (column: number) =>
    putColumnsInPlan(
      plan,
      guessColumns(table, plan) ?? { conditions: namesOf(scores.filter((at) => at !== column)) },
    );
  const fault = (column: number, doubt: string, cure: string) =>
    new LineError(table.header.line, `${read}, but ${headingOf(table, column)} ${doubt}, ${cure}.`);

  const beyond = scores.filter((column) => isBeyondScale(table, column, plan));
  if (beyond.length > 0 && beyond.length < scores.length) {
    const cure = adviseWithout(beyond[0]);
    throw fault(beyond[0], 'holds far larger numbers than scores. If it is no condition', cure);
  }
  const numbering = scores.find((column) => countsUp(table, column));
  if (numbering !== undefined && nameColumns(table, plan, scores).length < 2) {
    const cure = `${adviseWithout(numbering)}; if it holds scores, ${advise(scores)}`;
    throw fault(numbering, 'may number listeners or items. If it does', cure);
  }
  const warnings = [
    doubted.length > 0 &&
      `Taken as conditions, though they may hold something other than scores: ${headingsOf(table, doubted)}. To leave them out, ${advise(scores.filter((at) => !doubted.includes(at)))}.`,
    passedOver.length > 0 &&
      `Left out for their headings, though they may hold scores: ${headingsOf(table, passedOver)}. To count them, ${advise([...scores, ...passedOver])}.`,
  ];
  return { scores, warnings: warnings.filter((warning) => warning !== false) };
}

/** A column of scores for each condition. */
export const wideTable: Layout = {
  fits(table, plan) {
    const planned = plan.columns?.conditions;
    if (planned) return planned.some((name) => table.keys.includes(nameKey(name)));
    if (plan.columns?.score || plan.columns?.condition) return false;
    const { scores } = findScoreColumns(table, plan);
    if (scores.length < 2 || headsMergedCells(table, scores)) return false;
    // A table with a score or condition heading is a long one that lacks a column, not a wide one.
    const names = nameColumns(table, plan, scores);
    const isLong =
      candidates(table, 'score', plan, names).length === 1 ||
      candidates(table, 'condition', plan, [...names, ...scores]).length > 0;
    return !isLong && (names.length > 0 || hasListenerInEachRow(table, scores));
  },

  align: withBlockNames,

  read(table, reading) {
    const planned = reading.plan.columns?.conditions?.map((name) => plannedColumn(table, name));
    const { scores, warnings } = planned
      ? { scores: planned, warnings: [] }
      : guessedScores(table, reading.plan);
    const headings = { ...table.header, cells: table.keys.map((_, at) => columnName(table, at)) };
    const conditions = new Map(scores.map((at) => [at, nameIn(table, headings, [at])]));
    const twice = scores.find((at) => headings.cells.indexOf(headings.cells[at]) !== at);
    if (twice !== undefined) {
      const message = `two columns are headed ${headingOf(table, twice)}. Rename or remove one.`;
      throw new LineError(table.header.line, message);
    }
    return readOwnTable(
      table,
      {
        scores,
        condition: [],
        conditionOf: (_, column) => conditions.get(column) ?? '',
        description: `and a condition from each of ${headingsOf(table, scores, 20)}`,
        warnings,
      },
      reading,
    );
  },
};
