import { CsvError, parse } from 'csv-parse/sync';
import { greatest, sum } from 'd3';
import { analyseInParts, limits, refuseBeyond } from '../../limits.ts';
import { withPlainLineEnds } from '../../text/csv.ts';
import { withStandardQuotes } from './php-quotes.ts';
import { splitRegularRows } from './regular-csv.ts';
import { LineError, toRow, type Row } from './row.ts';

/** Commas are tried late, because a file separated by semicolons may have decimal commas. */
const separators = ['\t', ';', '|', ',', ' '];

/** Counts without parsing, so that too large a file is refused at once. */
function checkSize(text: string, separator: string): void {
  const [newline, quote, between] = ['\n', '"', separator].map((mark) => mark.charCodeAt(0));
  let [rows, cells, inQuotes] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) inQuotes = !inQuotes;
    else if (code === between) cells++;
    else if (code === newline && !inQuotes) rows++;
  }
  refuseBeyond(limits.rows, rows, 'row', analyseInParts);
  refuseBeyond(limits.cells, cells, 'cell', 'Remove the columns that hold no ratings.');
}

function strayQuote(line: number): LineError {
  return new LineError(
    line,
    'a quotation mark opens a cell, and none stands at its end. Add or remove one.',
  );
}

/** The rows between two stray quotation marks come out as one cell that starts with the first. */
function swallowsRows(cells: readonly string[], separator: string): boolean {
  const isRow = (text: string) => text.split(separator).length >= Math.max(3, cells.length);
  return cells.some((cell) => cell.startsWith('"') && cell.split('\n').slice(1).some(isRow));
}

export function splitRows(text: string, separator: string, { sampling = false } = {}): Row[] {
  const rows: Row[] = [];
  let nextLine = 1;
  const addRow = (cells: string[], { lines }: { lines: number }) => {
    const breaks = sum(cells, (cell) => (cell.includes('\n') ? cell.split('\n').length - 1 : 0));
    if (breaks > 0 && !sampling && swallowsRows(cells, separator)) throw strayQuote(lines - breaks);
    const row = toRow(lines - breaks, cells);
    if (row) refuseBeyond(limits.rows, rows.push(row), 'row', analyseInParts);
    nextLine = lines + 1;
    return null;
  };
  try {
    parse(text, {
      delimiter: separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      trim: separator.trim() !== '',
      to: sampling ? 200 : undefined,
      on_record: addRow,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (!sampling) throw strayQuote(nextLine);
  }
  return rows;
}

/** Splits text into rows, by the first separator under which its start `makesSense`. */
export function readCsv(rawText: string, makesSense: (start: readonly Row[]) => boolean): Row[] {
  const text = withStandardQuotes(withPlainLineEnds(rawText));
  const start = text.slice(0, 500_000);
  const samples = separators
    .filter((separator) => separator === ',' || start.includes(separator))
    .map((separator) => ({ separator, rows: splitRows(start, separator, { sampling: true }) }));
  // Failing that, the separator that splits the most gives the most helpful complaint.
  const cellCount = ({ separator, rows }: (typeof samples)[number]) =>
    separator === ' ' ? 0 : sum(rows, ({ cells }) => cells.length);
  const { separator } =
    samples.find(({ rows }) => makesSense(rows)) ?? greatest(samples, cellCount) ?? samples[0];
  checkSize(text, separator);
  return splitRegularRows(text, separator) ?? splitRows(text, separator);
}
