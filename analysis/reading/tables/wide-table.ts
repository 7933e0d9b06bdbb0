import { range } from 'd3';
import { listOf } from '../../text/wording.ts';
import { LineError } from '../files/row.ts';
import { nameKey } from '../../text/names.ts';
import type { Plan } from '../../design/plan.ts';
import { candidates, isBookkeeping, isSummary, plannedColumn } from './columns.ts';
import { readOwnTable } from './own-table.ts';
import { toNumber } from '../../text/numbers.ts';
import { isMissing } from './scores.ts';
import { cellOf, headingOf, nameIn, type Layout, type Table } from './table.ts';

/** Numeric columns that describe the listener or the session. */
const aboutListener =
  /^(age|alter|gender|sex|group|block|session|trial|page|id|training|simulated|finished)$|years|experience|expertise/;

function isNumeric({ rows }: Table, column: number): boolean {
  const filled = rows.map((row) => cellOf(row, column)).filter((cell) => !isMissing(cell));
  return 2 * filled.filter((cell) => !Number.isNaN(toNumber(cell))).length > filled.length;
}

function nameColumns(table: Table, plan: Plan): number[] {
  return [...candidates(table, 'listener', plan), ...candidates(table, 'item', plan)];
}

function numericColumns(table: Table, plan: Plan): number[] {
  const names = nameColumns(table, plan);
  return range(table.keys.length).filter((column) => {
    const key = table.keys[column];
    const isOther =
      names.includes(column) || isBookkeeping(key) || isSummary(key) || aboutListener.test(key);
    return !isOther && isNumeric(table, column);
  });
}

/** Whether a column counts up from 0 or 1, as listeners and items do and scores do not. */
function isNumbering({ rows }: Table, column: number): boolean {
  const values = rows.map((row) => toNumber(cellOf(row, column)));
  const followsOn = (value: number, at: number) =>
    [values[0], values[at - 1], values[at - 1] + 1].includes(value);
  return (
    [0, 1].includes(values[0]) &&
    values.includes(values[0] + 2) &&
    !values.some(Number.isNaN) &&
    values.every(followsOn)
  );
}

function scoreColumns(table: Table, plan: Plan): number[] {
  if (plan.columns?.conditions)
    return plan.columns.conditions.map((name) => plannedColumn(table, name));
  const columns = numericColumns(table, plan);
  const numbering = columns.find((column) => isNumbering(table, column));
  if (numbering === undefined || nameColumns(table, plan).length > 1) return columns;
  throw new LineError(
    table.header.line,
    `the column ${headingOf(table, numbering)} may number listeners or items, or hold scores. Name it in the plan under "columns", as listener or item, or among the conditions.`,
  );
}

/** A column of scores for each condition. */
export const wideTable: Layout = {
  fits(table, plan) {
    const planned = plan.columns?.conditions;
    if (planned) return planned.some((name) => table.keys.includes(nameKey(name)));
    if (plan.columns?.score || plan.columns?.condition) return false;
    const names = nameColumns(table, plan);
    // A table with a score or condition heading is a long one that lacks a column, not a wide one.
    const longColumns = (['score', 'condition'] as const).flatMap((role) =>
      candidates(table, role, plan, names),
    );
    const scores = numericColumns(table, plan);
    if (scores.length < 2 || longColumns.length > 0) return false;
    // Without a heading that we know, only words over nothing but numbers are taken for headings.
    const isWord = (heading: string) => !heading || Number.isNaN(toNumber(heading));
    const allNumeric = table.keys.every((key, column) => !key || isNumeric(table, column));
    return names.length > 0 || (allNumeric && table.header.cells.every(isWord));
  },

  read(table, reading) {
    const scores = scoreColumns(table, reading.plan);
    const conditions = new Map(scores.map((at) => [at, nameIn(table, table.header, [at])]));
    const twice = scores.find((at) => table.header.cells.indexOf(table.header.cells[at]) !== at);
    if (twice !== undefined) {
      const message = `two columns are headed ${headingOf(table, twice)}. Rename or remove one.`;
      throw new LineError(table.header.line, message);
    }
    return readOwnTable(
      table,
      {
        scores,
        used: scores,
        conditionOf: (_, column) => conditions.get(column) ?? '',
        description: `and a condition from each of ${listOf(
          scores.map((at) => headingOf(table, at)),
          20,
        )}`,
        rowIsTrial: true,
      },
      reading,
    );
  },
};
