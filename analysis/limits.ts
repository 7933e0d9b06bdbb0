import { InputError } from './input-error.ts';
import { counted } from './text/wording.ts';

export const limits = {
  /** The size of all ratings files together, and of a workbook once unpacked. */
  megabytes: 200,
  ratings: 1_000_000,
  /** Room for a million ratings with their headings and titles. */
  rows: 1_010_000,
  cells: 25_000_000,
  nameCharacters: 500,
  conditions: 5000,
  groups: 1000,
  likertValues: 200,
  pairs: 100_000,
  metrics: 60,
} as const;

export function refuseBeyond(limit: number, count: number, noun: string, cure: string): void {
  if (count <= limit) return;
  const most = limit.toLocaleString('en');
  throw new InputError(`there are ${counted(count, noun)}, and the limit is ${most}. ${cure}`);
}

export const analyseInParts = 'Analyse the study in parts.';
