import { z } from 'zod';
import { InputError } from '../input-error.ts';
import { networkLimits } from './limits.ts';

export type FieldPath = readonly PropertyKey[];

/** A fault in one field of a network file, named as in `feedback.matrix[2]`. */
export function fieldError(path: FieldPath, complaint: string): InputError {
  return new InputError(`${z.core.toDotPath(path)} ${complaint}`, path);
}

function describe(value: unknown): string {
  if (value === undefined) return 'is missing';
  if (Array.isArray(value)) return `is a list of ${value.length}`;
  if (typeof value === 'string') {
    const text = `is the text ${JSON.stringify(value.slice(0, 40))}`;
    return /^-?\d+(\.\d+)?$/.test(value) ? `${text}, because it stands in quotes` : text;
  }
  return typeof value === 'object' && value !== null ? 'is an object' : `is ${String(value)}`;
}

/** Parses with a schema whose error texts say what to give, and reports the first fault. */
export function parseFields<T>(schema: z.ZodType<T>, value: unknown, path: FieldPath = []): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw fieldError([...path, ...issue.path], `${describe(issue.input)}. Give ${issue.message}.`);
}

export function wholeNumber(unit: string, min: number, max: number) {
  return z.int(`a whole number of ${unit} from ${min} to ${max}`).min(min).max(max);
}

/** The length is checked first, so that a huge list is refused without being walked. */
export function listSchema<T>(item: z.ZodType<T>, wanted: string, min: number, max = min) {
  return z.array(z.unknown(), wanted).min(min).max(max).pipe(z.array(item));
}

export function onePerLine<T>(item: z.ZodType<T>, things: string, lines: number) {
  return listSchema(item, `a list of ${lines} ${things}, one for each entry of delays`, lines);
}

const { maxGain } = networkLimits;
const gain = z.number(`a number from -${maxGain} to ${maxGain}`).min(-maxGain).max(maxGain);

export function gainVector(lines: number) {
  return onePerLine(gain, 'numbers', lines);
}

export function squareMatrix(lines: number) {
  return onePerLine(gainVector(lines), 'rows', lines);
}
