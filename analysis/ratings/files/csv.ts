import { CsvError, parse } from 'csv-parse/sync';
import { greatest, sum } from 'd3';
import { analyseInParts, limits, refuseBeyond } from '../../limits.ts';
import { LineError, toRow, type Row } from './row.ts';

/** Rarest first: a file with semicolons may have decimal commas, but seldom the other way round. */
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

function splitRows(text: string, delimiter: string, { sampling = false } = {}): Row[] {
  const rows: Row[] = [];
  let line = 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      trim: delimiter !== ' ' && delimiter !== '\t',
      to: sampling ? 100 : limits.rows,
      on_record: (cells: string[], { lines }) => {
        const breaks = sum(cells, (cell) =>
          cell.includes('\n') ? cell.split('\n').length - 1 : 0,
        );
        const row = toRow(lines - breaks, cells);
        if (row) rows.push(row);
        line = lines + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (!sampling) {
      throw new LineError(
        line,
        'a quotation mark opens a cell and none closes it. Add or remove one.',
      );
    }
  }
  return rows;
}

/** Splits text into rows, by the first separator under which its start `makesSense`. */
export function readCsv(rawText: string, makesSense: (start: readonly Row[]) => boolean): Row[] {
  const text = rawText.replace(/\r+\n?/g, (ends) =>
    ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length),
  );
  const samples = separators.map((separator) => ({
    separator,
    rows: splitRows(text.slice(0, 500_000), separator, { sampling: true }),
  }));
  // Failing that, the separator that splits the most gives the most helpful complaint.
  const { separator } =
    samples.find(({ rows }) => makesSense(rows)) ??
    greatest(samples.slice(0, -1), ({ rows }) => sum(rows, ({ cells }) => cells.length)) ??
    samples[0];
  checkSize(text, separator);
  return splitRows(text, separator);
}
