import { stringify as stringifyCsv } from 'csv-stringify/sync';
import { stringify as stringifyYaml } from 'yaml';
import type { Cell } from '../contract/page-type.ts';
import { planFileName } from './file-names.ts';
import { planOf, type Collection } from './results.ts';
import { listenersTable, responsesTable } from './tidy-tables.ts';
import { webMushraTables } from './webmushra-tables.ts';

/** A spreadsheet would run text that starts like a formula. A signed number stays a number. */
function keepAsText(cell: Cell): Cell {
  if (typeof cell === 'number' || /^[+-]\d+(\.\d+)?$/.test(cell)) return cell;
  return /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
}

function toCsv(rows: readonly Cell[][]): string {
  // Spreadsheets in many countries split at semicolons and tabs, where a formula could start too.
  return stringifyCsv(
    rows.map((row) => row.map(keepAsText)),
    { quoted_match: /[;\t\r]/ },
  );
}

/** All the files of an export, by name. */
export function exportFiles(results: Collection): Map<string, string> {
  const tables = [
    ...webMushraTables(results),
    ['responses.csv', responsesTable(results)],
    ['listeners.csv', listenersTable(results)],
  ] as const;
  return new Map([
    ...tables.map(([name, rows]) => [name, toCsv(rows)] as const),
    [planFileName, stringifyYaml(planOf(results))],
  ]);
}
