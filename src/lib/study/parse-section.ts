import { least } from 'd3';
import { distance } from 'fastest-levenshtein';
import type { z } from 'zod';
import type { Path } from '../contract/page-type.ts';
import { within, type Place, type ReportProblem } from './problems.ts';

export function isMapping(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Map)
  );
}

/** A key without a value, common in real configs, means the same as no key. */
function withoutEmptyKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutEmptyKeys);
  if (!isMapping(value)) return value;
  const entries = Object.entries(value).filter(([, entry]) => entry !== null);
  return Object.fromEntries(entries.map(([key, entry]) => [key, withoutEmptyKeys(entry)]));
}

/** The known word that this one may be a slip for, if any is close enough. */
function nearest(word: string, known: readonly string[]): string | undefined {
  const given = word.slice(0, 100).toLowerCase();
  const apart = (candidate: string) => distance(given, candidate.toLowerCase());
  const isClose = (candidate: string) =>
    apart(candidate) <= Math.max(candidate.length > 3 ? 2 : 1, candidate.length / 3) ||
    (given.length >= 5 && candidate.toLowerCase().includes(given));
  return least(known.filter(isClose), apart);
}

/** A sentence that names the known word nearest to this one, or else lists them. */
export function hintAt(word: string, known: readonly string[]): string {
  const near = nearest(word, known);
  if (near) return `The nearest is "${near}".`;
  const names = [...new Set(known)];
  return `Choose from ${names.slice(0, 20).join(', ')}${names.length > 20 ? ' and others' : ''}.`;
}

function warnOfUnknownKeys(
  given: unknown,
  parsed: unknown,
  place: Place,
  report: ReportProblem,
): void {
  if (given === parsed) return;
  if (Array.isArray(given) && Array.isArray(parsed)) {
    given.forEach((entry, i) => warnOfUnknownKeys(entry, parsed[i], within(place, i), report));
  } else if (isMapping(given) && isMapping(parsed)) {
    for (const key of Object.keys(given)) {
      if (Object.hasOwn(parsed, key)) {
        warnOfUnknownKeys(given[key], parsed[key], within(place, key), report);
        continue;
      }
      const known = nearest(key, Object.keys(parsed));
      const hint = known ? ` Did you mean "${known}"?` : '';
      report('warning', within(place, key), `the unknown key "${key}" is ignored.${hint}`);
    }
  }
}

const kindNames: Readonly<Record<string, string>> = {
  array: 'a list, with "- " before each entry',
  boolean: 'true or false',
  int: 'a whole number',
  number: 'a number',
  object: 'a block of "key: value" lines',
  record: 'a block of "key: value" lines',
};

const wordIssue: z.core.$ZodErrorMap = (issue) => {
  if (issue.input === undefined) return 'is missing. Add it.';
  const entries = 'origin' in issue && issue.origin === 'array' ? ' entries long' : '';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${kindNames[issue.expected] ?? issue.expected}.`;
    case 'too_small':
      return `must be at least ${issue.minimum}${entries}.`;
    case 'too_big':
      return `must be at most ${issue.maximum}${entries}.`;
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}.`;
    default:
      return undefined;
  }
};

function fieldName(path: Path): string {
  const name = path.map((key) =>
    typeof key === 'number' ? `entry ${key + 1}` : `"${String(key)}"`,
  );
  return name.reverse().join(' of ') || 'this';
}

/** Parses a part of the study file, reporting all its faults and unknown keys. */
export function parseSection<T>(
  schema: z.ZodType<T>,
  value: unknown,
  place: Place,
  report: ReportProblem,
): T | undefined {
  const given = withoutEmptyKeys(value);
  const result = schema.safeParse(given, { error: wordIssue });
  if (result.success) {
    warnOfUnknownKeys(given, result.data, place, report);
    return result.data;
  }
  for (const { path, message } of result.error.issues) {
    report('error', within(place, ...path), `${fieldName(path)} ${message}`);
  }
  // A misspelt key is the likeliest cause of a missing one, so those are listed all the same.
  if ('shape' in schema && isMapping(schema.shape)) {
    const knownKeys = Object.keys(schema.shape).map((key) => [key, null]);
    warnOfUnknownKeys(given, Object.fromEntries(knownKeys), place, report);
  }
  return undefined;
}
