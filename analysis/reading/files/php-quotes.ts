import { parse } from 'csv-parse/sync';

function isStandardCsv(text: string): boolean {
  try {
    parse(text, { relax_column_count: true, trim: true, on_record: () => null });
    return true;
  } catch {
    return false;
  }
}

/**
 * PHP, and so webMUSHRA, does not double a quotation mark that follows a backslash. This doubles
 * those inside a cell, and leaves the one that closes a cell ending in a backslash.
 */
export function withStandardQuotes(text: string): string {
  if (!text.includes('\\"') || isStandardCsv(text)) return text;
  const isEdge = (at: number) => ',\n'.includes(text[at] ?? '\n');
  // After a cell's end, the next mark can only open another cell.
  const closesCell = (at: number) => {
    const next = text.indexOf('"', at + 1);
    return isEdge(at + 1) && (next < 0 || isEdge(next - 1));
  };
  let [inCell, doubledAt] = [false, -1];
  return text.replace(/"/g, (mark, at: number) => {
    if (at === doubledAt) return mark;
    if (!inCell) inCell = isEdge(at - 1);
    else if (text[at - 1] === '\\' && !closesCell(at)) return '""';
    else if (text[at + 1] === '"') doubledAt = at + 1;
    else inCell = false;
    return mark;
  });
}
