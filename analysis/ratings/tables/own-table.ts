import { group, range } from 'd3';
import { listOf } from '../../wording.ts';
import { LineError, type Row } from '../files/row.ts';
import { nameKey } from '../names.ts';
import {
  noResponses,
  responseKey,
  type Listener,
  type Rating,
  type Responses,
} from '../responses.ts';
import { columnsFor, isBookkeeping, isSummary } from './columns.ts';
import { droppedNote } from './dropped.ts';
import { isTrue, scoreIn } from './scores.ts';
import { cellOf, headingOf, nameIn, type Reading, type Table } from './table.ts';

/** Where a long or a wide table has its scores. */
export interface ScoreColumns {
  readonly scores: readonly number[];
  /** All the columns that hold scores or conditions. */
  readonly used: readonly number[];
  conditionOf(row: Row, column: number): string;
  /** How the columns were understood, for the report. */
  readonly description: string;
  /** Whether one row holds all that a listener gave in a trial. */
  readonly rowIsTrial: boolean;
}

type PlacedRating = Rating & { readonly row: Row };

/** The columns of our own tidy export that say something about a rating or a session. */
const flagKeys = ['pagetype', 'training', 'simulated', 'finished', 'sessiontestid'];

/** Equal listener, item and condition mean a repeated trial, unless another column differs. */
function checkRepeats(
  table: Table,
  ratings: readonly PlacedRating[],
  spare: number[],
  named: boolean,
) {
  const firstRows = new Map<string, Row>();
  for (const { row, ...rating } of ratings) {
    const first = firstRows.get(responseKey(rating)) ?? row;
    firstRows.set(responseKey(rating), first);
    if (first === row) continue;
    const differing = spare.find((column) => cellOf(row, column) !== cellOf(first, column));
    if (named && differing === undefined) continue;
    const cause = named
      ? `only the column ${headingOf(table, differing ?? 0)} tells them apart. Name the columns in the plan; a list joins several, as in columns: { condition: [codec, bitrate] }.`
      : 'no column names the listener. Head one "listener", or name it in the plan under "columns".';
    throw new LineError(
      row.line,
      `this rates the same item and condition as line ${first.line}, and ${cause}`,
    );
  }
}

function listenersOf(table: Table, ratings: readonly PlacedRating[], spare: readonly number[]) {
  const [, , simulated, finished, test] = flagKeys.map((key) => table.keys.indexOf(key));
  const byListener = [...group(ratings, ({ listener }) => listener)];
  // A column that never changes within a listener describes the listener.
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

/** Reads a researcher's own table, long or wide, once its scores have been found. */
export function readOwnTable(
  table: Table,
  layout: ScoreColumns,
  { plan, source }: Reading,
): Responses {
  const listener = columnsFor(table, 'listener', plan, layout.used);
  const item = columnsFor(table, 'item', plan, [...layout.used, ...listener]);
  const [pageType, training] = flagKeys.map((key) => table.keys.indexOf(key));
  const comment = table.keys.findIndex((key) => /comment|remark/.test(key));
  const rowIsListener = layout.rowIsTrial && listener.length + item.length === 0;

  const dropped: Record<'otherPages' | 'summaries' | 'blanks', Row[]> = {
    otherPages: [],
    summaries: [],
    blanks: [],
  };
  const labels = listener.length + item.length > 0 ? [...listener, ...item] : [0];
  const ratings: PlacedRating[] = [];
  table.rows.forEach((row, index) => {
    if (pageType >= 0 && nameKey(cellOf(row, pageType)) !== 'mushra') dropped.otherPages.push(row);
    else if (labels.some((at) => isSummary(nameKey(cellOf(row, at))))) dropped.summaries.push(row);
    else {
      const unnamed = rowIsListener ? `${source ?? ''} ${index + 1}`.trim() : (source ?? '1');
      for (const column of layout.scores) {
        const score = scoreIn(table, row, column, plan.scale);
        if (score === undefined) dropped.blanks.push(row);
        else {
          ratings.push({
            listener: listener.length > 0 ? nameIn(table, row, listener) : unnamed,
            trial:
              item.length > 0
                ? nameIn(table, row, item)
                : (listener.length > 0 && source) || 'Trial',
            condition: layout.conditionOf(row, column),
            comment: cellOf(row, comment) || undefined,
            score,
            row,
          });
        }
      }
    }
  });

  const used = new Set([...layout.used, ...listener, ...item]);
  const unused = range(table.keys.length).filter(
    (at) => !used.has(at) && !flagKeys.includes(table.keys[at]),
  );
  const spare = unused.filter((at) => !isBookkeeping(table.keys[at]));
  checkRepeats(table, ratings, plan.columns || pageType >= 0 ? [] : spare, listener.length > 0);
  const { listeners, questions } = listenersOf(table, ratings, spare);

  const headings = (columns: number[]) => listOf(columns.map((column) => headingOf(table, column)));
  const ignored = unused.filter(
    (at) => table.keys[at] && at !== comment && !questions.includes(at),
  );
  const whose = rowIsListener ? 'each row as one listener' : 'all rows as one listener’s';
  const notes = [
    `Read ${listener.length > 0 ? `listeners from ${headings(listener)}` : whose}, ${item.length > 0 ? `trials from ${headings(item)}` : 'all rows as one trial'}, ${layout.description}.`,
    ...(ignored.length > 0 ? [`Columns not used: ${headings(ignored)}.`] : []),
    ...droppedNote(dropped.otherPages, 'from pages other than MUSHRA'),
    ...droppedNote(dropped.summaries, 'of means or totals'),
    ...droppedNote(dropped.blanks, 'without a score', 'cell'),
  ];
  const trainingRatings = ratings.filter(({ row }) => isTrue(cellOf(row, training)));
  return {
    ...noResponses,
    listeners,
    ratings: ratings.map(({ listener, trial, condition, comment, score }) => ({
      listener,
      trial,
      condition,
      comment,
      score,
    })),
    training: training < 0 ? undefined : [...new Set(trainingRatings.map(({ trial }) => trial))],
    notes,
  };
}
