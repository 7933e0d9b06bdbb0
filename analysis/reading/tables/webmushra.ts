import { quoted } from '../../text/wording.ts';
import { LineError, type Row } from '../files/row.ts';
import type { Plan } from '../../design/plan.ts';
import { noResponses, type Choice, type Response, type Responses } from '../../design/responses.ts';
import { droppedNote } from './dropped.ts';
import { isMissing, scoreIn } from './scores.ts';
import { cellOf, columnOf, nameIn, type Layout, type Table } from './table.ts';
import { readSessions } from './webmushra-sessions.ts';

type Kind = 'ratings' | 'grades' | 'choices' | 'likertAnswers';
type Values<K extends Kind> = Omit<Responses[K][number], keyof Response>;

/** One of webMUSHRA's result files, by the `nameKey` of its columns. */
interface ResultFile<K extends Kind> {
  readonly kind: K;
  readonly condition: string;
  /** The start of the heading of the column that holds the answer. */
  readonly answer: string;
  /** Makes the reader of a row's own values, which finds none where nothing was answered. */
  values(table: Table, plan: Plan): (row: Row) => Values<K>[];
}

function layoutOf<K extends Kind>(file: ResultFile<K>): Layout {
  return {
    fits: ({ keys }, plan) =>
      !(plan.columns && file.kind === 'ratings') &&
      keys.includes('trialid') &&
      keys.includes(file.condition) &&
      keys.some((key) => key.startsWith(file.answer)),

    read(table, reading) {
      const [trial, condition] = ['trialid', file.condition].map((key) => columnOf(table, key));
      const [time, comment] = [/^(rating|choice)time$/, /^(rating|choice)comment$/].map((pattern) =>
        table.keys.findIndex((key) => pattern.test(key)),
      );
      const columns = { condition, time, pairsByListener: file.kind === 'ratings' };
      const cutShort = table.rows.find(({ cells }) => cells.length <= time);
      if (cutShort)
        throw new LineError(cutShort.line, 'the row is cut short. Complete it or remove it.');

      const values = table.rows.map(file.values(table, reading.plan));
      const rows = table.rows.filter((_, index) => values[index].length > 0);
      const unanswered = table.rows.filter((_, index) => values[index].length === 0);
      const { ids, notes, ...sessions } = readSessions({ ...table, rows }, columns, reading);
      const responses = values
        .filter((own) => own.length > 0)
        .flatMap((own, index) =>
          own.map((value) => ({
            listener: ids[index],
            trial: nameIn(table, rows[index], [trial]),
            condition: nameIn(table, rows[index], [condition]),
            comment: cellOf(rows[index], comment) || undefined,
            ...value,
          })),
        );
      return {
        ...noResponses,
        ...sessions,
        [file.kind]: responses,
        notes: [...notes, ...droppedNote(unanswered, 'without an answer')],
      };
    },
  };
}

export const mushraFile = layoutOf({
  kind: 'ratings',
  condition: 'ratingstimulus',
  answer: 'ratingscore',
  values(table, plan) {
    const column = columnOf(table, 'ratingscore');
    return (row) => {
      const score = scoreIn(table, row, column, plan.scale);
      return score === undefined ? [] : [{ score }];
    };
  },
});

export const bs1116File = layoutOf({
  kind: 'grades',
  condition: 'ratingnonreference',
  answer: 'ratingnonreferencescore',
  values(table) {
    const columns = ['ratingreferencescore', 'ratingnonreferencescore'].map((key) =>
      columnOf(table, key),
    );
    return (row) => {
      const [referenceGrade, conditionGrade] = columns.map((column) =>
        scoreIn(table, row, column, { min: 1, max: 5 }),
      );
      return referenceGrade && conditionGrade ? [{ referenceGrade, conditionGrade }] : [];
    };
  },
});

const choiceAnswers: readonly Choice['answer'][] = ['correct', 'incorrect', 'undecided', 'unknown'];

export const pairedComparisonFile = layoutOf({
  kind: 'choices',
  condition: 'choicenonreference',
  answer: 'choiceanswer',
  values(table) {
    const column = columnOf(table, 'choiceanswer');
    return (row) => {
      const cell = cellOf(row, column);
      const answer = choiceAnswers.find((known) => known === cell.toLowerCase());
      if (answer) return [{ answer }];
      if (isMissing(cell)) return [];
      throw new LineError(
        row.line,
        `${quoted(cell)} is no answer. Write ${choiceAnswers.join(' or ')}.`,
      );
    };
  },
});

export const likertFile = layoutOf({
  kind: 'likertAnswers',
  condition: 'stimuli',
  answer: 'stimulirating',
  values({ keys }) {
    const columns = keys.flatMap((key, column) => {
      const numbered = /^stimulirating(\d*)$/.exec(key);
      return numbered ? [{ column, scale: Number(numbered[1] || 1) }] : [];
    });
    return (row) =>
      columns
        .map(({ column, scale }) => ({ scale, value: cellOf(row, column) }))
        .filter(({ value }) => value !== '' && value !== 'NA');
  },
});
