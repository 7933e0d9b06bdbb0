import { InputError } from '../input-error.ts';
import { decodeText } from '../text/decode-text.ts';
import type { Plan } from '../design/plan.ts';
import { findLayout } from './tables/layouts.ts';
import { readCsv } from './files/csv.ts';
import type { Row, Sheet } from './files/row.ts';

/** Opens a workbook or a text file, told apart by content and not by name. */
export async function readSheets(
  bytes: Uint8Array,
  plan: Plan,
  makesSense = (start: readonly Row[]) => findLayout(start, plan) !== undefined,
): Promise<{ sheets: Sheet[]; note?: string }> {
  const signature = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (signature === '504b0304') {
    const { readXlsx } = await import('./files/xlsx.ts');
    return { sheets: await readXlsx(bytes) };
  }
  if (signature === 'd0cf11e0') {
    throw new InputError('this is an old or password-protected workbook. Save it as .xlsx or CSV.');
  }
  const { text, note } = decodeText(bytes, plan.encoding);
  if (text.slice(0, 4000).includes('\0')) {
    throw new InputError('this is not a table of ratings. Give a CSV file or an .xlsx workbook.');
  }
  const rows = readCsv(text, makesSense);
  return { sheets: [{ rows }], note };
}
