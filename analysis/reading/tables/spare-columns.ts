import { group } from 'd3';
import { LineError, type Row } from '../files/row.ts';
import { responseKey, type Listener, type Rating } from '../../design/responses.ts';
import { isTrue } from './scores.ts';
import { cellOf, headingOf, type Table } from './table.ts';

export interface PlacedRating {
  readonly rating: Rating;
  readonly row: Row;
}

/**
 * Equal listener, item and condition mean a repeated trial, unless the listeners have no column
 * or one of the `suspects` differs: averaging would then merge what was meant to stay apart.
 */
export function checkRepeats(
  table: Table,
  placed: readonly PlacedRating[],
  suspects: readonly number[],
  namesListeners: boolean,
): void {
  const firstRows = new Map<string, Row>();
  for (const { rating, row } of placed) {
    const first = firstRows.get(responseKey(rating));
    if (!first) {
      firstRows.set(responseKey(rating), row);
      continue;
    }
    const fault = (cause: string) =>
      new LineError(
        row.line,
        `this rates the same item and condition as line ${first.line}, and ${cause}`,
      );
    if (!namesListeners) {
      throw fault(
        'no column names the listener. Head one "listener", or name it in the plan under "columns".',
      );
    }
    const differing = suspects.find((column) => cellOf(row, column) !== cellOf(first, column));
    if (differing !== undefined) {
      throw fault(
        `only the column ${headingOf(table, differing)} tells them apart. Name the columns in the plan; a list joins several, as in columns: { condition: [codec, bitrate] }.`,
      );
    }
  }
}

/** The listeners. A spare column that never changes within any of them is a question. */
export function listenersOf(
  table: Table,
  placed: readonly PlacedRating[],
  spare: readonly number[],
) {
  const [simulated, finished, test] = ['simulated', 'finished', 'sessiontestid'].map((key) =>
    table.keys.indexOf(key),
  );
  const byListener = [...group(placed, ({ rating }) => rating.listener)];
  const questions = spare.filter((column) =>
    byListener.every(([, own]) =>
      own.every(({ row }) => cellOf(row, column) === cellOf(own[0].row, column)),
    ),
  );
  const listeners = byListener.map(([id, [{ row }]]): Listener => ({
    id,
    answers: Object.fromEntries(questions.map((at) => [table.header.cells[at], cellOf(row, at)])),
    simulated: isTrue(cellOf(row, simulated)) || cellOf(row, test).endsWith('(simulated)'),
    finished: finished < 0 ? undefined : isTrue(cellOf(row, finished)),
  }));
  return { listeners, questions };
}
