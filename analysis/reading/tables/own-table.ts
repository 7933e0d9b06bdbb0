import { range } from 'd3';
import { listOf } from '../../text/wording.ts';
import type { Row } from '../files/row.ts';
import { nameKey } from '../../text/names.ts';
import type { Source } from '../source.ts';
import { columnsFor, isBookkeeping, isSummary } from './columns.ts';
import { droppedNote } from './dropped.ts';
import { isTrue, scoreIn } from './scores.ts';
import { checkRepeats, listenersOf, type PlacedRating } from './spare-columns.ts';
import { cellOf, headingOf, nameIn, type Reading, type Table } from './table.ts';

/** Where a long or a wide table has its scores. */
interface ScoreColumns {
  readonly scores: readonly number[];
  /** All the columns that hold scores or conditions. */
  readonly used: readonly number[];
  conditionOf(row: Row, column: number): string;
  /** How the columns were understood, for the report. */
  readonly description: string;
  /** Whether one row holds all that a listener gave in a trial. */
  readonly rowIsTrial: boolean;
}

interface Columns extends ScoreColumns {
  readonly listener: readonly number[];
  readonly item: readonly number[];
  readonly comment: number;
}

/** The columns of our own tidy export that say something about a rating or a session. */
const flagKeys = ['pagetype', 'training', 'simulated', 'finished', 'sessiontestid'];

/** Sets aside the rows that hold no MUSHRA rating. */
function selectRows(table: Table, { listener, item }: Columns) {
  const pageType = table.keys.indexOf('pagetype');
  const otherPages = table.rows.filter(
    (row) => pageType >= 0 && nameKey(cellOf(row, pageType)) !== 'mushra',
  );
  const labels = listener.length + item.length > 0 ? [...listener, ...item] : [0];
  const labelsOf = (row: Row) => labels.map((column) => nameKey(cellOf(row, column)));
  const computed = table.rows.filter((row) => labelsOf(row).some(isSummary));
  // Without a row of means beside it, "SD" is somebody's initials.
  const summaries = computed.every((row) => labelsOf(row).includes('sd')) ? [] : computed;
  const skipped = new Set([...otherPages, ...summaries]);
  return {
    rows: table.rows.filter((row) => !skipped.has(row)),
    notes: [
      ...droppedNote(otherPages, 'from pages other than MUSHRA'),
      ...droppedNote(summaries, 'of means or totals'),
    ],
  };
}

/** Names a row's listener and trial, from its cells or for want of them. */
function namers(table: Table, { listener, item, rowIsTrial }: Columns, source?: string) {
  const headings = (columns: readonly number[]) =>
    listOf(columns.map((at) => headingOf(table, at)));
  const trials =
    item.length > 0
      ? { trialOf: (row: Row) => nameIn(table, row, item), trials: `trials from ${headings(item)}` }
      : {
          trialOf: () => (listener.length > 0 && source) || 'Trial',
          trials: 'all rows as one trial',
        };
  if (listener.length > 0) {
    return {
      ...trials,
      listenerOf: (row: Row) => nameIn(table, row, listener),
      listeners: `listeners from ${headings(listener)}`,
    };
  }
  if (rowIsTrial && item.length === 0) {
    const listenerOf = (_: Row, index: number) => `${source ?? ''} ${index + 1}`.trim();
    return { ...trials, listenerOf, listeners: 'each row as one listener' };
  }
  return { ...trials, listenerOf: () => source ?? '1', listeners: 'all rows as one listener’s' };
}

function readRatings(table: Table, columns: Columns, { plan, source }: Reading) {
  const { rows, notes } = selectRows(table, columns);
  const { listenerOf, trialOf, listeners, trials } = namers(table, columns, source);
  const blanks: Row[] = [];
  const placed = rows.flatMap((row, index) =>
    columns.scores.flatMap((column): PlacedRating[] => {
      const score = scoreIn(table, row, column, plan.scale);
      if (score === undefined) {
        blanks.push(row);
        return [];
      }
      const [listener, trial] = [listenerOf(row, index), trialOf(row)];
      const comment = cellOf(row, columns.comment) || undefined;
      return [
        {
          row,
          rating: {
            kind: 'rating',
            listener,
            trial,
            condition: columns.conditionOf(row, column),
            comment,
            score,
          },
        },
      ];
    }),
  );
  const reading = `Read ${listeners}, ${trials}, ${columns.description}.`;
  return { placed, notes: [reading, ...notes, ...droppedNote(blanks, 'without a score', 'cell')] };
}

/** Reads a researcher's own table, long or wide, once its scores have been found. */
export function readOwnTable(table: Table, scores: ScoreColumns, reading: Reading): Source {
  const { keys } = table;
  const listener = columnsFor(table, 'listener', reading.plan, scores.used);
  const item = columnsFor(table, 'item', reading.plan, [...scores.used, ...listener]);
  const comment = keys.findIndex((key) => /comment|remark/.test(key));
  const { placed, notes } = readRatings(table, { ...scores, listener, item, comment }, reading);

  const used = new Set([...scores.used, ...listener, ...item, comment]);
  const unused = range(keys.length).filter(
    (at) => keys[at] && !used.has(at) && !flagKeys.includes(keys[at]),
  );
  const spare = unused.filter((at) => !isBookkeeping(keys[at]) && !isSummary(keys[at]));
  const columnsAreKnown = reading.plan.columns !== undefined || keys.includes('pagetype');
  checkRepeats(table, placed, columnsAreKnown ? [] : spare, listener.length > 0);
  const { listeners, questions } = listenersOf(table, placed, spare);
  const noteOn = (columns: number[], lead: string) =>
    columns.length > 0 ? [`${lead}: ${listOf(columns.map((at) => headingOf(table, at)))}.`] : [];

  const training = keys.indexOf('training');
  const trained = placed.filter(({ row }) => isTrue(cellOf(row, training)));
  return {
    listeners,
    responses: placed.map(({ rating }) => rating),
    training: training < 0 ? undefined : [...new Set(trained.map(({ rating }) => rating.trial))],
    notes: [
      ...notes,
      ...noteOn(questions, 'Columns taken to describe the listeners'),
      ...noteOn(
        unused.filter((at) => !questions.includes(at)),
        'Columns not used',
      ),
    ],
  };
}
