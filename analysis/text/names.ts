import { closest, distance } from 'fastest-levenshtein';
import { listOf } from './wording.ts';

/** A name without what differs between two typings of it: case, spaces and punctuation. */
export function nameKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

const collator = new Intl.Collator('en', { numeric: true });

/** Orders names as people do, item2 before item10, and never calls two different ones equal. */
export function compareNames(a: string, b: string): number {
  return collator.compare(a, b) || Number(a > b) - Number(a < b);
}

export function sortedNames(names: Iterable<string>): string[] {
  return [...new Set(names)].sort(compareNames);
}

/** The cure for a name that is not among the known ones. */
export function didYouMean(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'Remove it.';
  const nearest = closest(name, known);
  return distance(name, nearest) <= name.length / 3
    ? `Did you mean "${nearest}"?`
    : `Choose from ${listOf(known, 16)}.`;
}
