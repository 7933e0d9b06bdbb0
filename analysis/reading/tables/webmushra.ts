import type { Plan } from '../../design/plan.ts';
import type { Response } from '../../design/responses.ts';
import { nameKey } from '../../text/names.ts';
import { toNumber } from '../../text/numbers.ts';
import { LineError, onLine, type Row } from '../files/row.ts';
import { droppedNote } from './dropped.ts';
import { choiceIn } from './entries.ts';
import { isMissing, scoreIn } from './scores.ts';
import { cellOf, columnOf, nameIn, type Layout, type Table } from './table.ts';
import { unanswered, webMushraFiles, type WebMushraFile } from './webmushra-files.ts';
import { withCellsAligned } from './webmushra-rows.ts';
import { readSessions } from './webmushra-sessions.ts';

/** Makes the reader of a row's answers by field. It finds none where nothing was answered. */
function answerReader(file: WebMushraFile, table: Table, plan: Plan): (row: Row) => object[] {
  const keys = file.answer.map((field) => nameKey(file.columns[field] ?? ''));
  if (file.kind === 'likert') {
    const scales = table.keys.flatMap((key, column) => {
      const numbered = new RegExp(`^${keys[0]}(\\d*)$`).exec(key);
      return numbered ? [{ column, scale: Number(numbered[1] || 1) }] : [];
    });
    return (row) =>
      scales
        .map(({ column, scale }) => ({ scale, value: cellOf(row, column) }))
        .filter(({ value }) => value !== '' && value !== unanswered);
  }
  const columns = keys.map((key) => columnOf(table, key));
  return (row) => {
    if (columns.some((column) => isMissing(cellOf(row, column)))) return [];
    const valueIn = (column: number) =>
      file.kind === 'choice'
        ? onLine(row, () => choiceIn(cellOf(row, column)))
        : scoreIn(table, row, column, file.kind === 'grades' ? { min: 1, max: 5 } : plan.scale);
    return [Object.fromEntries(file.answer.map((field, at) => [field, valueIn(columns[at])]))];
  };
}

function layoutOf(file: WebMushraFile): Layout {
  const { kind, columns } = file;
  const keyOf = (field: keyof typeof columns) => nameKey(columns[field] ?? field);
  const placesIn = (table: Table) => ({
    trial: columnOf(table, keyOf('trial')),
    condition: columnOf(table, keyOf('condition')),
    time: table.keys.indexOf(keyOf('timeMs')),
    pairsByListener: kind === 'rating',
  });
  return {
    // A plan that names more columns than the listeners' asks for it to be read as any other table.
    fits: ({ keys }, plan) =>
      !(kind === 'rating' && Object.keys(plan.columns ?? {}).some((role) => role !== 'listener')) &&
      keys.includes(keyOf('trial')) &&
      keys.includes(keyOf('condition')) &&
      file.answer.every((field) => keys.some((key) => key.startsWith(keyOf(field)))),

    align: (table) => withCellsAligned(table, placesIn(table), kind === 'likert'),

    read(table, reading) {
      const places = placesIn(table);
      const { trial, condition, time } = places;
      const comment = table.keys.indexOf(keyOf('comment'));
      const cutShort = table.rows.find(({ cells }) => cells.length <= time);
      if (cutShort)
        throw new LineError(cutShort.line, 'the row is cut short. Complete it or remove it.');

      const answers = table.rows.map(answerReader(file, table, reading.plan));
      const rows = table.rows.filter((_, index) => answers[index].length > 0);
      const blank = table.rows.filter((_, index) => answers[index].length === 0);
      const { ids, notes, ...sessions } = readSessions({ ...table, rows }, places, reading);
      const responses = answers
        .filter((own) => own.length > 0)
        .flatMap((own, index) =>
          own.map((answer) => ({
            kind,
            listener: ids[index],
            trial: nameIn(table, rows[index], [trial]),
            condition: nameIn(table, rows[index], [condition]),
            comment: cellOf(rows[index], comment) || undefined,
            timeMs: toNumber(cellOf(rows[index], time)) || undefined,
            ...answer,
          })),
        ) as Response[];
      return {
        ...sessions,
        responses,
        notes: [...notes, ...droppedNote(blank, 'without an answer')],
      };
    },
  };
}

export const webMushraLayouts = webMushraFiles.map(layoutOf);
