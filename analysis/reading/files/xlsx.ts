import { strFromU8, unzipSync, zipSync, type Unzipped } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { InputError } from '../../input-error.ts';
import { analyseInParts, limits, refuseBeyond } from '../../limits.ts';
import { toRow, type Sheet } from './row.ts';

/** Unpacks the XML alone, and no more of it than the archive declares and the limit allows. */
function unpack(bytes: Uint8Array): Unzipped {
  let unpackedBytes = 0;
  return unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!/\.(xml|rels)$/.test(name)) return false;
      unpackedBytes += originalSize;
      const megabytes = Math.ceil(unpackedBytes / 1e6);
      refuseBeyond(limits.megabytes, megabytes, 'unpacked megabyte', 'Save the sheet as CSV.');
      return true;
    },
  });
}

/** The reader fills a sheet's whole rectangle, so one stray far cell could exhaust the memory. */
function checkExtent(parts: Unzipped): void {
  let cells = 0;
  for (const part of Object.values(parts)) {
    let [rows, columns] = [0, 0];
    for (const [, letters, digits] of strFromU8(part, true).matchAll(
      /\sr\s*=\s*["']([A-Z]*)(\d+)/g,
    )) {
      const column = [...letters].reduce((index, next) => index * 26 + parseInt(next, 36) - 9, 0);
      [rows, columns] = [Math.max(rows, Number(digits)), Math.max(columns, column)];
    }
    refuseBeyond(2 ** 20, rows, 'row', analyseInParts);
    cells += rows * Math.max(1, columns);
  }
  refuseBeyond(limits.cells, cells, 'cell', 'Delete the far rows and columns, or save it as CSV.');
}

function cellText(cell: unknown): string {
  return cell instanceof Date
    ? cell.toISOString().replace('T00:00:00.000Z', '')
    : String(cell ?? '');
}

export async function readXlsx(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const parts = unpack(bytes);
    checkExtent(parts);
    const sheets = await readWorkbook(zipSync(parts, { level: 0 }).slice().buffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.flatMap((cells, index) => toRow(index + 1, cells.map(cellText)) ?? []),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('this is no .xlsx workbook, or a damaged one. Save it as .xlsx or CSV.');
  }
}
