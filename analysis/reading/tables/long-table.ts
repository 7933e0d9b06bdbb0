import { candidates, columnsFor } from './columns.ts';
import { readOwnTable } from './own-table.ts';
import { headingOf, headingsOf, nameIn, type Layout } from './table.ts';

/** One rating in each row. */
export const longTable: Layout = {
  fits: (table, plan) =>
    !plan.columns?.conditions &&
    candidates(table, 'score', plan).length > 0 &&
    candidates(table, 'condition', plan).length > 0,

  read(table, reading) {
    const scores = columnsFor(table, 'score', reading.plan, []);
    const condition = columnsFor(table, 'condition', reading.plan, scores);
    return readOwnTable(
      table,
      {
        scores,
        condition,
        conditionOf: (row) => nameIn(table, row, condition),
        description: `conditions from ${headingsOf(table, condition)} and scores from ${headingOf(table, scores[0])}`,
        warnings: [],
      },
      reading,
    );
  },
};
