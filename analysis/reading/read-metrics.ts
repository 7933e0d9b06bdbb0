import type { MetricTable } from '../design/metric-table.ts';
import type { Plan } from '../design/plan.ts';
import { InputError } from '../input-error.ts';
import { limits, refuseBeyond } from '../limits.ts';
import { nameKey } from '../text/names.ts';
import { toNumber } from '../text/numbers.ts';
import { listOf, quoted } from '../text/wording.ts';
import { LineError, type Row } from './files/row.ts';
import { withPlaceInErrors, type RatingsFile } from './read-sources.ts';
import { readSheets } from './sheets.ts';
import { isMissing } from './tables/scores.ts';
import { cellOf, columnOf, headingOf, nameIn, tableUnder, type Table } from './tables/table.ts';

const trialKeys = ['trial', 'item', 'trialid'];
const conditionKeys = ['condition', 'system', 'ratingstimulus'];

function isHeader({ cells }: Row): boolean {
  const keys = cells.map(nameKey);
  return [trialKeys, conditionKeys].every((wanted) => wanted.some((key) => keys.includes(key)));
}

/** An infinite value, such as the reference's own signal-to-noise ratio, has no place on an axis. */
function valueIn(row: Row, column: number): number | null {
  const cell = cellOf(row, column);
  return isMissing(cell) || /^[+−-]?(inf(inity)?|∞)$/i.test(cell) ? null : toNumber(cell);
}

function toMetrics(table: Table, source: string): MetricTable {
  const [trial, condition] = [trialKeys, conditionKeys].map(
    (wanted) => wanted.map((key) => columnOf(table, key)).find((column) => column >= 0) ?? -1,
  );
  // A column without a heading holds the row numbers that pandas and R write.
  const others = table.header.cells.flatMap((heading, column) =>
    heading === '' || column === trial || column === condition ? [] : [column],
  );
  const columns = others.filter((column) =>
    table.rows.some((row) => Number.isFinite(valueIn(row, column))),
  );
  if (columns.length === 0) {
    throw new InputError('no column holds numbers. Add a column for each metric.');
  }
  refuseBeyond(limits.metrics, columns.length, 'metric', 'Remove some columns.');
  const names = columns.map((column) => table.header.cells[column]);
  const twice = names.find((name, at) => names.indexOf(name) < at);
  if (twice !== undefined) {
    const message = `two columns are headed ${quoted(twice)}. Rename or remove one.`;
    throw new LineError(table.header.line, message);
  }

  const lines = new Map<string, number>();
  const rows = table.rows.map((row) => {
    const sound = {
      trial: nameIn(table, row, [trial]),
      condition: nameIn(table, row, [condition]),
    };
    const key = `${sound.trial}\0${sound.condition}`;
    if (lines.has(key)) {
      const message = `${quoted(sound.condition)} in ${quoted(sound.trial)} is on line ${lines.get(key)} too. Keep one row for each trial and condition.`;
      throw new LineError(row.line, message);
    }
    lines.set(key, row.line);
    if (row.cells.slice(table.header.cells.length).some(Boolean)) {
      const message = 'it has more cells than there are headings. Quote any that hold a separator.';
      throw new LineError(row.line, message);
    }
    const faulty = columns.find((column) => Number.isNaN(valueIn(row, column)));
    if (faulty !== undefined) {
      const message = `${quoted(cellOf(row, faulty))} in the column ${headingOf(table, faulty)} is not a number. Correct it, or leave the cell empty.`;
      throw new LineError(row.line, message);
    }
    return { ...sound, values: columns.map((column) => valueIn(row, column)) };
  });
  const unused = others.filter((one) => !columns.includes(one)).map((one) => headingOf(table, one));
  const notes =
    unused.length > 0 ? [`Without numbers in ${source}, and left out: ${listOf(unused)}.`] : [];
  return { source, names, rows, notes };
}

/** Reads a table with a row for each trial and condition, and a column for each metric. */
export function readMetrics({ name, bytes }: RatingsFile, plan: Plan = {}): Promise<MetricTable> {
  return withPlaceInErrors(name, async () => {
    const { sheets, note } = await readSheets(bytes, plan, (start) => start.some(isHeader));
    const rows = sheets.find((sheet) => sheet.rows.some(isHeader))?.rows;
    if (!rows) {
      throw new InputError(
        'no row has the headings "trial" and "condition". Head the table with those, and with the name of each metric.',
      );
    }
    const start = rows.findIndex(isHeader);
    const body = rows.slice(start + 1).filter((row) => !isHeader(row));
    const table = toMetrics(tableUnder(rows[start], body), name);
    return note ? { ...table, notes: [`${name}: ${note}`, ...table.notes] } : table;
  });
}
