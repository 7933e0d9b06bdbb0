import { InputError } from '../input-error.ts';
import { analyseInParts, limits, refuseBeyond } from '../limits.ts';
import { quoted } from '../text/wording.ts';
import { combineSources, withoutSimulated, type Source } from './combine.ts';
import { LineError, type Sheet } from './files/row.ts';
import { readSheets } from './sheets.ts';
import type { Plan } from '../design/plan.ts';
import type { Responses } from '../design/responses.ts';
import { candidates } from './tables/columns.ts';
import { findLayout, readTable, refuseRows } from './tables/layouts.ts';

export interface RatingsFile {
  /** Shown in messages, and names the listener or the trial of a table without that column. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface ReadOptions {
  readonly plan?: Plan;
  readonly includeSimulated?: boolean;
}

async function naming<T>(place: string, work: () => T | Promise<T>): Promise<T> {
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
  return named.length > 0 ? named : tables;
}

async function readFile(
  { name, bytes }: RatingsFile,
  plan: Plan,
  alone: boolean,
): Promise<Source[]> {
  const { sheets, note } = await naming(name, () => readSheets(bytes, plan));
  const tables = await naming(name, () => sheetsWithRatings(sheets, plan));
  const fileNotes = sheets
    .filter((sheet) => sheet.rows.length > 0 && !tables.some((table) => table.sheet === sheet))
    .map(
      (sheet) =>
        `Left out: the sheet ${quoted(sheet.name ?? '')}, which holds no listeners’ ratings.`,
    )
    .concat(note ?? []);

  const sources: Source[] = [];
  for (const { sheet, found } of tables) {
    const place = sheets.length > 1 ? `${name}, sheet ${quoted(sheet.name ?? '')}` : name;
    const nameParts = [
      alone ? '' : name.replace(/\.\w+$/, ''),
      tables.length > 1 ? sheet.name : '',
    ];
    const source = nameParts.join(' ').trim() || undefined;
    const responses = await naming(place, () => readTable(sheet.rows, found, { plan, source }));
    const notes = [...fileNotes.splice(0), ...responses.notes];
    sources.push({ name: place, responses: { ...responses, notes } });
  }
  return sources;
}

function refuseCopies(files: readonly RatingsFile[]): void {
  for (const file of files) {
    const original = files.find(({ bytes }) => Buffer.compare(bytes, file.bytes) === 0);
    if (original && original !== file) {
      throw new InputError(`${file.name}: it is the same as ${original.name}. Give it only once.`);
    }
  }
}

/** Reads each file, and each sheet of a workbook, on its own. */
export async function readSources(
  files: readonly RatingsFile[],
  { plan = {}, includeSimulated = false }: ReadOptions = {},
): Promise<Source[]> {
  refuseCopies(files);
  const sources: Source[] = [];
  let ratings = 0;
  for (const file of files) {
    for (const source of await readFile(file, plan, files.length === 1)) {
      const responses = includeSimulated ? source.responses : withoutSimulated(source.responses);
      sources.push({ ...source, responses });
      ratings += responses.ratings.length;
      await naming(file.name, () =>
        refuseBeyond(limits.ratings, ratings, 'rating', analyseInParts),
      );
    }
  }
  return sources;
}

/** Reads CSV files and .xlsx workbooks, in webMUSHRA's, a long or a wide layout, as one study. */
export async function readRatings(
  files: readonly RatingsFile[],
  options?: ReadOptions,
): Promise<Responses> {
  return combineSources(await readSources(files, options));
}
