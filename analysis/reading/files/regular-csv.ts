// csv-parse makes a new string of every cell, which costs a large file seconds and hundreds of
// megabytes. Ratings repeat a few names and numbers, so this reader makes each text once. It takes
// only files that follow RFC 4180, and leaves every irregular one to csv-parse.
import { toCell, type Row } from './row.ts';

const mostTextsKept = 100_000;

/** The place after the mark that closes the quotation that opens at `start`, or 0 if none does. */
function afterQuotation(text: string, start: number): number {
  let end = text.indexOf('"', start + 1) + 1;
  while (end > 0 && text[end] === '"') end = text.indexOf('"', end + 1) + 1;
  return end;
}

/** A cell's text and its number of line breaks. Undefined if a quotation mark is out of place. */
function readCell(written: string, trims: boolean) {
  if (!written.includes('"')) return { text: toCell(trims ? written.trim() : written), breaks: 0 };
  if (!written.startsWith('"')) return undefined;
  const content = written.slice(1, -1).replaceAll('""', '"');
  const breaks = content.split('\n').length - 1;
  // This may be the rows between two stray marks.
  if (breaks > 0 && content.startsWith('"')) return undefined;
  return { text: toCell(content), breaks };
}

/** The rows of a text with plain line ends, or undefined if its quotation marks are irregular. */
export function splitRegularRows(text: string, separator: string): Row[] | undefined {
  const rows: Row[] = [];
  const known = new Map<string, ReturnType<typeof readCell>>();
  const cells: string[] = [];
  const [between, newline] = [separator.charCodeAt(0), '\n'.charCodeAt(0)];
  const endsCell = (at: number) =>
    at >= text.length || text.charCodeAt(at) === between || text.charCodeAt(at) === newline;
  let [line, breaks, width] = [1, 0, 0];
  for (let start = 0, end = 0; start <= text.length; start = ++end) {
    if (text[start] === '"') {
      end = afterQuotation(text, start);
      if (end === 0 || !endsCell(end)) return undefined;
    }
    while (!endsCell(end)) end++;

    const written = text.slice(start, end);
    let cell = known.get(written);
    if (!cell) {
      cell = readCell(written, separator.trim() !== '');
      if (!cell) return undefined;
      if (known.size === mostTextsKept) known.clear();
      known.set(written, cell);
    }
    cells[width++] = cell.text;
    breaks += cell.breaks;
    if (text[end] === separator) continue;

    const row = { line, cells: cells.slice(0, width) };
    if (row.cells.some(Boolean)) rows.push(row);
    line += breaks + 1;
    breaks = width = 0;
  }
  return rows;
}
