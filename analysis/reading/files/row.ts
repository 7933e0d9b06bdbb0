import { InputError } from '../../input-error.ts';
import { unguardCell } from '../../text/csv.ts';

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

/** Runs `work` on a row's content, and adds the row's line to any complaint about it. */
export function onLine<T>({ line }: Row, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const lacksLine = error instanceof InputError && !(error instanceof LineError);
    throw lacksLine ? new LineError(line, error.message) : error;
  }
}

export function toCell(rawCell: string): string {
  return unguardCell(rawCell).trim();
}

export function toRow(line: number, rawCells: readonly string[]): Row | undefined {
  const cells = rawCells.map(toCell);
  return cells.some((cell) => cell !== '') ? { line, cells } : undefined;
}
