import { InputError } from '../../input-error.ts';

/** A row that is not blank, with its cells trimmed. */
export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** A text file's rows, or those of one sheet of a workbook. */
export interface Sheet {
  readonly name?: string;
  readonly rows: readonly Row[];
}

/** A fault on one line. Whoever knows the file's name puts it in front. */
export class LineError extends InputError {
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}

/** Also takes off the apostrophe with which an export keeps a spreadsheet from running a cell. */
function cleanCell(cell: string): string {
  return (/^'[=+\-@\t\n]/.test(cell) ? cell.slice(1) : cell).trim();
}

export function toRow(line: number, rawCells: readonly string[]): Row | undefined {
  const cells = rawCells.map(cleanCell);
  return cells.some((cell) => cell !== '') ? { line, cells } : undefined;
}
