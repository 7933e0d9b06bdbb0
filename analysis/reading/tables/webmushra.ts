import { group } from 'd3';
import type { Plan } from '../../design/plan.ts';
import { ofKind, type Rating, type Response } from '../../design/responses.ts';
import { nameKey } from '../../text/names.ts';
import { toNumber } from '../../text/numbers.ts';
import { LineError, onLine, type Row } from '../files/row.ts';
import { droppedNote } from './dropped.ts';
import { choiceIn } from './entries.ts';
import { isMissing, scoreIn } from './scores.ts';
import { cellOf, columnOf, nameIn, type Layout, type Table } from './table.ts';
import { rankingFile, unanswered, webMushraFiles, type WebMushraFile } from './webmushra-files.ts';
import { withCellsAligned } from './webmushra-rows.ts';
import { readSessions } from './webmushra-sessions.ts';

const gradeRange = { min: 1, max: 5 };

/** Makes the reader of a row's answers. It finds none where nothing was answered. */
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
  const attributeColumn = file.columns.attribute
    ? columnOf(table, nameKey(file.columns.attribute))
    : -1;
  const range =
    file.kind === 'rating' ? plan.scale : file.kind === 'grades' ? gradeRange : undefined;
  return (row) => {
    if (columns.some((column) => isMissing(cellOf(row, column)))) return [];
    const answer: Record<string, unknown> = {};
    columns.forEach((column, at) => {
      answer[file.answer[at]] =
        file.kind === 'choice'
          ? onLine(row, () => choiceIn(cellOf(row, column)))
          : scoreIn(table, row, column, range);
    });
    const attribute = cellOf(row, attributeColumn);
    if (attribute) answer.attribute = attribute;
    return [answer];
  };
}

function layoutOf(file: WebMushraFile): Layout {
  const { kind, columns } = file;
  const keyOf = (field: keyof typeof columns) => nameKey(columns[field] ?? field);
  const placesIn = (table: Table) => ({
    trial: columnOf(table, keyOf('trial')),
    condition: columnOf(table, keyOf('condition')),
    time: table.keys.indexOf(keyOf('timeMs')),
    pairsByListener: kind === 'rating' || kind === 'rank',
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

      const answersIn = answerReader(file, table, reading.plan);
      const [rows, blank]: Row[][] = [[], []];
      // The answers are read again below, since keeping them would double the memory.
      for (const row of table.rows) (answersIn(row).length > 0 ? rows : blank).push(row);
      const { ids, notes, ...sessions } = readSessions({ ...table, rows }, places, reading);
      const responses: Response[] = [];
      rows.forEach((row, index) => {
        for (const answer of answersIn(row)) {
          const facts = {
            kind,
            listener: ids[index],
            trial: nameIn(table, row, [trial]),
            condition: nameIn(table, row, [condition]),
            comment: cellOf(row, comment) || undefined,
            timeMs: toNumber(cellOf(row, time)) || undefined,
          };
          responses.push(Object.assign(facts, answer) as Response);
        }
      });
      return {
        ...sessions,
        responses,
        notes: [...notes, ...droppedNote(blank, 'without an answer')],
      };
    },
  };
}

/**
 * Whether on every page the scores count up from 1, with any ties at the top, as those of a
 * ranking do.
 */
function looksRanked(ratings: readonly Rating[]): boolean {
  const countsUp = (page: readonly Rating[]) => {
    const scores = page.map(({ score }) => score).sort((a, b) => a - b);
    return scores.every((score, at) => score === Math.min(at + 1, scores[scores.length - 1]));
  };
  const allCountUp = (among: readonly Rating[]) => {
    const pages = group(among, ({ listener, trial, timeMs }) => `${listener}\0${trial}\0${timeMs}`);
    return [...pages.values()].every(countsUp);
  };
  // One listener's pages nearly always settle it.
  const ofFirst = ratings.filter(({ listener }) => listener === ratings[0].listener);
  return ratings.length > 0 && allCountUp(ofFirst) && allCountUp(ratings);
}

/** Reads a table with the columns of mushra.csv, which may as well hold rankings. */
function ratingsOrRanks(ratings: Layout): Layout {
  const ranks = layoutOf(rankingFile);
  return {
    ...ratings,
    read(table, reading) {
      const name = (reading.file ?? '').replace(/.*[\\/]/, '').toLowerCase();
      if (name === rankingFile.name) return ranks.read(table, reading);
      const source = ratings.read(table, reading);
      if (!looksRanked(ofKind(source.responses, 'rating'))) return source;
      if (name.includes('rank')) return ranks.read(table, reading);
      const warning = `The scores in ${reading.file ?? 'the table'} count up from 1 on every page, as ranks do, but were analysed as ratings. If they are ranks, name the file ${rankingFile.name}.`;
      return { ...source, warnings: [...(source.warnings ?? []), warning] };
    },
  };
}

export const webMushraLayouts = webMushraFiles
  .filter((file) => file !== rankingFile)
  .map((file) => (file.kind === 'rating' ? ratingsOrRanks(layoutOf(file)) : layoutOf(file)));
