import { range } from 'd3';
import type { Remarks } from '../../design/dataset.ts';
import type { Plan } from '../../design/plan.ts';
import { nameKey } from '../../text/names.ts';
import { putColumnsInPlan, putInPlan } from '../advice.ts';
import type { Row } from '../files/row.ts';
import type { Source } from '../source.ts';
import { asksForId, columnsFor, couldHead, isBookkeeping, isSummary, isVague } from './columns.ts';
import { droppedNote } from './dropped.ts';
import { isTrue, scoreIn } from './scores.ts';
import { checkRepeats, listenersOf, type PlacedRating } from './spare-columns.ts';
import { areAllTheSounds, splitNames } from './split-names.ts';
import { cellOf, columnName, headingsOf, nameIn, type Reading, type Table } from './table.ts';

/** Where a table has its scores. */
interface ScoreColumns {
  readonly scores: readonly number[];
  /** Empty in a wide table, where one row holds all that a listener gave in a trial. */
  readonly condition: readonly number[];
  conditionOf(row: Row, column: number): string;
  /** Set where each column of scores is one listener's. */
  listenerOf?(column: number): string;
  /** How the columns were understood, for the report. */
  readonly description: string;
  readonly warnings: readonly string[];
}

interface Columns extends ScoreColumns {
  readonly listener: readonly number[];
  readonly item: readonly number[];
  readonly comment: number;
}

/** The columns of our own tidy export that say something about a rating or a session. */
const flagKeys = ['pagetype', 'training', 'simulated', 'finished', 'sessiontestid'];

/** Sets aside the rows that hold no MUSHRA rating. */
function selectRows(table: Table, { listener, item }: Columns, plan: Plan, remarks: Remarks) {
  const pageType = table.keys.indexOf('pagetype');
  const otherPages = table.rows.filter(
    (row) => pageType >= 0 && nameKey(cellOf(row, pageType)) !== 'mushra',
  );
  const labels = listener.length + item.length > 0 ? [...listener, ...item] : [0];
  const labelsOf = (row: Row) => labels.map((column) => nameKey(cellOf(row, column)));
  const names = new Set<string>();
  for (const row of table.rows) for (const column of labels) names.add(cellOf(row, column));
  const summaryNames = new Set([...names].filter((name) => isSummary(nameKey(name))));
  const computed = table.rows.filter((row) =>
    labels.some((at) => summaryNames.has(cellOf(row, at))),
  );
  // Without a row of means beside it, "SD" is somebody's initials.
  const areLeftOut = plan.summaries ?? !computed.every((row) => labelsOf(row).includes('sd'));
  const summaries = areLeftOut ? computed : [];
  remarks.notes.push(...droppedNote(otherPages, 'from pages other than MUSHRA'));
  for (const note of droppedNote(summaries, 'of means or totals')) {
    if (plan.summaries) remarks.notes.push(note);
    else remarks.warnings.push(`${note} If they are ratings, ${putInPlan('summaries', false)}.`);
  }
  const skipped = new Set([...otherPages, ...summaries]);
  return table.rows.filter((row) => !skipped.has(row));
}

/** Names a score's listener, from the cells or for want of them. `doubt` is set for a guess. */
function listenerNamer(table: Table, columns: Columns, source?: string) {
  const { listener, item, condition, scores, listenerOf } = columns;
  if (listenerOf) {
    const told = `a listener from each of ${headingsOf(table, scores)}`;
    return { told, nameOf: (_: Row, column: number) => listenerOf(column) };
  }
  if (listener.length > 0) {
    const heading = headingsOf(table, listener);
    // In a long table, "id" may number the rows and "name" be a file's.
    const isGuess = condition.length > 0 && isVague(table.keys[listener[0]]);
    const doubt = isGuess ? `The column ${heading} was taken to name the listeners.` : undefined;
    return {
      told: `listeners from ${heading}`,
      doubt,
      nameOf: (row: Row) => nameIn(table, row, listener),
    };
  }
  const guess = (told: string) => ({
    told,
    doubt: `No heading names the listeners, so ${told.replace(' as ', ' counted as ')}.`,
  });
  if (condition.length > 0 || item.length > 0) {
    return { ...guess('all rows as one listener’s'), nameOf: () => source ?? '1' };
  }
  const numbers = new Map(table.rows.map((row, at) => [row, `${source ?? ''} ${at + 1}`.trim()]));
  return { ...guess('each row as one listener'), nameOf: (row: Row) => numbers.get(row) ?? '' };
}

function readRatings(table: Table, columns: Columns, { plan, source }: Reading, remarks: Remarks) {
  const { listener, item } = columns;
  const rows = selectRows(table, columns, plan, remarks);
  const listeners = listenerNamer({ ...table, rows }, columns, source);
  if (listeners.doubt && !plan.columns?.listener) {
    const confirmed = { listener: listener.map((column) => columnName(table, column)) };
    remarks.warnings.push(
      `${listeners.doubt} To confirm that, ${putColumnsInPlan(plan, confirmed)}; to overrule it, name their column there.`,
    );
  }
  const onlyTrial = ((listener.length > 0 || columns.listenerOf) && source) || 'Trial';
  const blanks: Row[] = [];
  const placed: PlacedRating[] = [];
  for (const row of rows) {
    for (const column of columns.scores) {
      const score = scoreIn(table, row, column, plan.scale);
      if (score === undefined) {
        blanks.push(row);
        continue;
      }
      const rating = {
        kind: 'rating',
        listener: listeners.nameOf(row, column),
        trial: item.length > 0 ? nameIn(table, row, item) : onlyTrial,
        condition: columns.conditionOf(row, column),
        comment: cellOf(row, columns.comment) || undefined,
        score,
      } as const;
      placed.push({ row, rating });
    }
  }

  // A heading such as "stimulus" may stand over items too, but "condition" says what it holds.
  const isOpen = columns.condition.every((at) => couldHead('item', table.header.cells[at]));
  const mayHoldItems = item.length === 0 && (isOpen || Boolean(plan.splitNames));
  const names = new Set(mayHoldItems ? placed.map(({ rating }) => rating.condition) : []);
  const { parts, warnings } = splitNames([...names], plan);
  const unnamed = parts ? 'trials from the conditions’ names' : 'all rows as one trial';
  const trials = item.length > 0 ? `trials from ${headingsOf(table, item)}` : unnamed;
  remarks.warnings.push(...warnings);
  remarks.notes.unshift(`Read ${listeners.told}, ${trials}, ${columns.description}.`);
  remarks.notes.push(...droppedNote(blanks, 'without a score', 'cell'));
  if (!parts) return placed;
  return placed.map(({ row, rating }) => ({
    row,
    rating: { ...rating, ...parts.get(rating.condition) },
  }));
}

/** Reads a researcher's own table, in any layout, once its scores have been found. */
export function readOwnTable(table: Table, scores: ScoreColumns, reading: Reading): Source {
  const { keys } = table;
  const taken = [...scores.scores, ...scores.condition];
  const listener = scores.listenerOf ? [] : columnsFor(table, 'listener', reading.plan, taken);
  // Beside headings that name every sound, "Sound filename" is their label and heads no items.
  const isLabel =
    !reading.plan.columns?.item &&
    areAllTheSounds(scores.scores.map((at) => columnName(table, at)));
  const item = isLabel ? [] : columnsFor(table, 'item', reading.plan, [...taken, ...listener]);
  const comment = keys.findIndex((key) => /comment|remark/.test(key));
  const columns = { ...scores, listener, item, comment };
  const remarks: Remarks = { notes: [], warnings: [...scores.warnings] };
  const placed = readRatings(table, columns, reading, remarks);

  const used = new Set([...taken, ...listener, ...item, comment]);
  const unused = range(keys.length).filter(
    (at) => keys[at] && !used.has(at) && !flagKeys.includes(keys[at]),
  );
  const spare = unused.filter((at) => !isBookkeeping(keys[at]) && !isSummary(keys[at]));
  const namesListeners = listener.length > 0 || scores.listenerOf !== undefined;
  checkRepeats(table, placed, { ...columns, spare, namesListeners }, reading.plan, remarks);
  const { listeners, questions } = listenersOf(
    table,
    placed,
    spare.filter((at) => !asksForId(keys[at])),
  );
  const noteOn = (some: number[], lead: string) =>
    some.length > 0 ? [`${lead}: ${headingsOf(table, some)}.`] : [];

  const training = keys.indexOf('training');
  const trained = placed.filter(({ row }) => isTrue(cellOf(row, training)));
  return {
    listeners,
    responses: placed.map(({ rating }) => rating),
    training: training < 0 ? undefined : [...new Set(trained.map(({ rating }) => rating.trial))],
    notes: [
      ...remarks.notes,
      ...noteOn(questions, 'Columns taken to describe the listeners'),
      ...noteOn(
        unused.filter((at) => !questions.includes(at)),
        'Columns not used',
      ),
    ],
    warnings: remarks.warnings,
  };
}
