// webMUSHRA writes its headings once, so they fit only the first session's questionnaire and the
// first Likert page's number of scales. Later rows may have more cells or fewer.
import { max, range } from 'd3';
import { nameKey } from '../../text/names.ts';
import { toNumber } from '../../text/numbers.ts';
import { LineError, type Row } from '../files/row.ts';
import { isSummary } from './columns.ts';
import { cellOf, tableUnder, type Table } from './table.ts';
import type { SessionColumns } from './webmushra-sessions.ts';

type Places = Pick<SessionColumns, 'trial' | 'condition' | 'time'>;

const blanks = (count: number) => Array<string>(Math.max(0, count)).fill('');
const isNumber = (cell = '') => !Number.isNaN(toNumber(cell));

/** Moves the rows of another questionnaire under the headings, without their answers. */
function withQuestionsAligned(table: Table, { trial, condition, time }: Places, isLikert: boolean) {
  const width = table.header.cells.length;
  const regular = table.rows.filter(({ cells }) => cells.length === width);
  if (regular.length === table.rows.length) return table;
  const [trials, conditions] = [trial, condition].map(
    (column) => new Set(regular.map((row) => cellOf(row, column))),
  );
  const answersEnd = table.keys[trial - 1] === 'sessionuuid' ? trial - 1 : trial;
  const align = (row: Row): Row => {
    const shift = row.cells.length - width;
    const moved = (column: number) => cellOf(row, column + shift);
    // A Likert row also ends in a known stimulus when it merely has other scales.
    const fits =
      (trials.has(moved(trial)) && !isNumber(moved(trial))) ||
      (!isLikert && conditions.has(moved(condition)));
    const isShifted = fits && isNumber(moved(time)) && answersEnd + shift > 0;
    if (shift === 0 || !isShifted || trials.has(cellOf(row, trial))) return row;
    const cells = [row.cells[0], ...blanks(answersEnd - 1), ...row.cells.slice(answersEnd + shift)];
    return { ...row, cells };
  };
  return { ...table, rows: table.rows.map(align) };
}

/** Gives a Likert file as many columns of values as its longest row has. */
function withScalesAligned(table: Table, { trial, condition, time }: Places): Table {
  const { header, keys } = table;
  const isAsWritten = keys.slice(trial + 1, condition).every((key) => /^stimulirating/.test(key));
  if (!isAsWritten || time !== condition + 1 || time !== keys.findLastIndex(Boolean)) return table;
  // A row ends in its stimulus and its time, even where a spreadsheet has padded it.
  const counts = table.rows.map(({ cells }) => {
    const last = cells.findLastIndex(Boolean);
    return isNumber(cells[last]) && last > trial + 2 ? last - trial - 2 : condition - trial - 1;
  });
  if (counts.every((count) => count === condition - trial - 1)) return table;
  const most = max(counts) ?? 1;
  const headings = range(1, most + 1).map((scale) => `stimuli_rating${scale}`);
  return tableUnder(
    { ...header, cells: header.cells.toSpliced(trial + 1, condition - trial - 1, ...headings) },
    table.rows.map((row, at) => ({
      ...row,
      cells: row.cells.toSpliced(trial + 1 + counts[at], 0, ...blanks(most - counts[at])),
    })),
  );
}

/** Refuses what is left of such rows after columns were moved: a time where the stimulus belongs. */
function refuseSlipped({ rows }: Table, { condition, time }: Places): void {
  const lacksTime = (row: Row) => cellOf(row, time) === '';
  const slipped = rows.find((row) => lacksTime(row) && isNumber(cellOf(row, condition)));
  if (!slipped || rows.every(lacksTime)) return;
  throw new LineError(
    slipped.line,
    'the row has a number for its stimulus and no time, as when it has fewer scales than the headings. Move those two cells under their headings.',
  );
}

export function withCellsAligned(table: Table, places: Places, isLikert: boolean): Table {
  // A row of totals that was added in a spreadsheet belongs to no trial.
  const rows = table.rows.filter(
    (row) => cellOf(row, places.trial) || !isSummary(nameKey(row.cells[0])),
  );
  const aligned = withQuestionsAligned({ ...table, rows }, places, isLikert);
  if (!isLikert) return aligned;
  const widened = withScalesAligned(aligned, places);
  if (widened === aligned) refuseSlipped(aligned, places);
  return widened;
}
