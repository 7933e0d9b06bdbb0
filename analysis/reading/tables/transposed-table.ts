import { range } from 'd3';
import type { Plan } from '../../design/plan.ts';
import { nameKey } from '../../text/names.ts';
import { putColumnsInPlan } from '../advice.ts';
import { asksForId, candidates, columnsFor, plannedColumn } from './columns.ts';
import { readOwnTable } from './own-table.ts';
import { columnName, headingsOf, nameIn, type Layout, type Table } from './table.ts';

/** The columns headed like "L1", "VP07" or "Subject 3", in a table with no other for listeners. */
function numberedListeners(table: Table, plan: Plan): number[] {
  const isTaken = (['listener', 'score'] as const).some(
    (role) => candidates(table, role, plan).length > 0,
  );
  if (isTaken || plan.columns?.conditions) return [];
  return range(table.keys.length).filter((column) => {
    const [, stem] = /^(\D+)\d+$/.exec(table.keys[column]) ?? [];
    return stem === 'l' || stem === 'p' || asksForId(stem ?? '');
  });
}

/** A row for each item and condition, and a column of scores for each listener. */
export const transposedTable: Layout = {
  fits: (table, plan) =>
    candidates(table, 'condition', plan).length > 0 &&
    (plan.columns?.listeners?.some((name) => table.keys.includes(nameKey(name))) ??
      numberedListeners(table, plan).length > 1),

  read(table, reading) {
    const { plan } = reading;
    const planned = plan.columns?.listeners?.map((name) => plannedColumn(table, name));
    const scores = planned ?? numberedListeners(table, plan);
    const condition = columnsFor(table, 'condition', plan, scores);
    const conditions = scores.map((column) => columnName(table, column));
    const warning = `The columns ${headingsOf(table, scores, 4)} were taken as listeners. If they are conditions, ${putColumnsInPlan(plan, { conditions })}.`;
    return readOwnTable(
      table,
      {
        scores,
        condition,
        conditionOf: (row) => nameIn(table, row, condition),
        listenerOf: (column) => columnName(table, column),
        description: `and conditions from ${headingsOf(table, condition)}`,
        // A column that is surely of conditions leaves no doubt, but one of stimuli may hold items.
        warnings: planned || !/^stimul/.test(table.keys[condition[0]]) ? [] : [warning],
      },
      reading,
    );
  },
};
