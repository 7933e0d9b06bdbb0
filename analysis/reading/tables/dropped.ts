import { counted, listOf } from '../../text/wording.ts';
import type { Row } from '../files/row.ts';

/** The note on rows that were left out, if there were any: `why` completes "3 rows …". */
export function droppedNote(rows: readonly Row[], why: string, noun = 'row'): string[] {
  if (rows.length === 0) return [];
  const lines = [...new Set(rows.map(({ line }) => String(line)))];
  const place = `${lines.length > 1 ? 'lines' : 'line'} ${listOf(lines, 5)}`;
  return [`Left out: ${counted(rows.length, noun)} ${why} (${place}).`];
}
