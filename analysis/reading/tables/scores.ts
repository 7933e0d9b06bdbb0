import { max as largest } from 'd3';
import { putInPlan } from '../advice.ts';
import { toNumber } from '../../text/numbers.ts';
import { plain, quoted } from '../../text/wording.ts';
import { LineError, type Row } from '../files/row.ts';
import type { Plan } from '../../design/plan.ts';
import { cellOf, headingOf, type Table } from './table.ts';

export function isMissing(cell: string): boolean {
  return /^(|#?n\/?a|nan|null|none|undefined|[-–—.?])$/i.test(cell);
}

export function isTrue(cell: string): boolean {
  return /^(true|yes|1|wahr|vrai)$/i.test(cell);
}

/** The score in a cell, or undefined where none was given. */
export function scoreIn(table: Table, row: Row, column: number, scale: Plan['scale']) {
  const cell = cellOf(row, column);
  if (isMissing(cell)) return undefined;
  const { min, max } = scale ?? { min: 0, max: 100 };
  const score = toNumber(cell);
  const fault = (cause: string) =>
    new LineError(row.line, `${quoted(cell)} in the column ${headingOf(table, column)} ${cause}`);
  if (Number.isNaN(score)) throw fault('is not a number. Correct it, or leave the cell empty.');
  if (max >= 1000 && /^-?[1-9]\d{0,2}[.,]\d{3}$/.test(cell)) {
    throw fault('may have decimals or thousands. Write it without a thousands separator.');
  }
  if (score < min || score > max) {
    const range = `${plain(min)} to ${plain(max)}`;
    const reach = Math.ceil(
      largest(table.rows, (one) => Math.abs(toNumber(cellOf(one, column)))) ?? 0,
    );
    const ends =
      score < 0
        ? { min: -reach, max: reach }
        : { min: 0, max: 10 ** Math.ceil(Math.log10(reach || 1)) };
    throw fault(
      `is outside the scale of ${range}. Correct it, or ${putInPlan('scale', ends)}, with your scale’s ends.`,
    );
  }
  return score;
}
