import { InputError } from '../input-error.ts';
import { analyseInParts, limits, refuseBeyond } from '../limits.ts';
import { listOf, quoted } from '../text/wording.ts';
import { putInPlan } from './advice.ts';
import { guardCell, withPlainLineEnds } from '../text/csv.ts';
import { hostedTable } from './tables/hosted-table.ts';
import { tableUnder } from './tables/table.ts';
import { LineError, toRow, type Sheet } from './files/row.ts';
import { readSheets } from './sheets.ts';
import type { Plan } from '../design/plan.ts';
import type { NamedSource } from './source.ts';
import { candidates } from './tables/columns.ts';
import { findLayout, readTable, refuseRows } from './tables/layouts.ts';

export interface RatingsFile {
  /** Shown in messages, and names the listener or the trial of a table without that column. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export async function withPlaceInErrors<T>(place: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const line = error instanceof LineError ? `, line ${error.line}` : '';
    throw new InputError(`${place}${line}: ${error.message}`);
  }
}

/** Beside sheets that name their listeners, one that does not is taken for a summary. */
function sheetsWithRatings(sheets: readonly Sheet[], plan: Plan) {
  const tables = sheets.flatMap((sheet) => {
    const found = findLayout(sheet.rows, plan);
    return found ? [{ sheet, found }] : [];
  });
  if (tables.length === 0) refuseRows(sheets.find(({ rows }) => rows.length > 0)?.rows ?? [], plan);
  const named = tables.filter(
    ({ found: { start } }) =>
      start.keys.includes('trialid') || candidates(start, 'listener', plan).length > 0,
  );
  const kept = named.length > 0 && plan.summaries !== false ? named : tables;
  const summaries = tables.filter((table) => !kept.includes(table));
  const names = listOf(summaries.map(({ sheet }) => quoted(sheet.name ?? '')));
  const warning = `Left out as a summary, for want of a column of listeners: the sheet ${names}. If it holds ratings, ${putInPlan('summaries', false)}.`;
  return { tables: kept, warnings: summaries.length > 0 && !plan.summaries ? [warning] : [] };
}

async function readFile(
  { name, bytes }: RatingsFile,
  plan: Plan,
  alone: boolean,
): Promise<NamedSource[]> {
  const { sheets, note } = await withPlaceInErrors(name, () => readSheets(bytes, plan));
  const { tables, warnings } = await withPlaceInErrors(name, () => sheetsWithRatings(sheets, plan));
  const fileNotes = sheets
    .filter((sheet) => sheet.rows.length > 0 && !tables.some((table) => table.sheet === sheet))
    .map(
      (sheet) =>
        `Left out: the sheet ${quoted(sheet.name ?? '')}, which holds no listeners’ ratings.`,
    )
    .concat(note ?? []);

  const sources: NamedSource[] = [];
  for (const { sheet, found } of tables) {
    const place = sheets.length > 1 ? `${name}, sheet ${quoted(sheet.name ?? '')}` : name;
    const nameParts = [
      alone ? '' : name.replace(/\.\w+$/, ''),
      tables.length > 1 ? sheet.name : '',
    ];
    const source = nameParts.join(' ').trim() || undefined;
    const read = await withPlaceInErrors(place, () =>
      readTable(sheet.rows, found, { plan, file: name, source }),
    );
    sources.push({
      ...read,
      name: place,
      notes: [...fileNotes.splice(0), ...read.notes],
      warnings: [...warnings.splice(0), ...(read.warnings ?? [])],
    });
  }
  return sources;
}

/** Reads each file, and each sheet of a workbook, on its own. */
export async function readSources(
  files: readonly RatingsFile[],
  plan: Plan = {},
  alone = files.length === 1,
) {
  const sources: NamedSource[] = [];
  let ratings = 0;
  for (const file of files) {
    const own = await readFile(file, plan, alone);
    // Copies of a hosted study are harmless: its pages have ids, and are counted once.
    const original = files.find(({ bytes }) => Buffer.compare(bytes, file.bytes) === 0) ?? file;
    if (original !== file && !own[0].hosted) {
      throw new InputError(`${file.name}: it is the same as ${original.name}. Give it only once.`);
    }
    sources.push(...own);
    for (const { responses } of own) ratings += responses.length;
    await withPlaceInErrors(file.name, () =>
      refuseBeyond(limits.ratings, ratings, 'rating', analyseInParts),
    );
  }
  return sources;
}

/** A hosted study, from the rows of its responses.csv as they are before they are written. */
export function hostedSource(name: string, cells: readonly (readonly string[])[]): NamedSource {
  const asRead = (cell: string) => withPlainLineEnds(guardCell(cell));
  const [header, ...rows] = cells.flatMap((own, at) => toRow(at + 1, own.map(asRead)) ?? []);
  return { name, ...hostedTable.read(tableUnder(header, rows), { plan: {} }) };
}

/** A table whose first row holds its headings, such as listeners.csv. */
export function readPlainTable({ name, bytes }: RatingsFile) {
  return withPlaceInErrors(name, async () => {
    const [header, ...rows] = (await readSheets(bytes, {})).sheets[0].rows;
    return tableUnder(header ?? { line: 1, cells: [] }, rows);
  });
}
