import { closest, distance } from 'fastest-levenshtein';
import { listOf } from './wording.ts';

/** A name without what differs between two typings of it: case, spaces and punctuation. */
export function nameKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The words of a name in lower case, whether spaces, signs or capitals part them. */
export function wordsOf(name: string): string[] {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').toLowerCase();
  return spaced.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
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

/** A name without its case, stray spaces and a final full stop. */
export function spellingKey(name: string): string {
  return name.normalize('NFKC').replace(/\s+/g, ' ').trim().replace(/\.$/, '').toLowerCase();
}

/** Looks up the names that a plan gives among those in the data. */
export function nameFinder(known: Iterable<string>): (name: string) => string | undefined {
  const exact = new Set(known);
  // webMUSHRA turns a + in an id into a space.
  const looseKey = (name: string) => spellingKey(name.replaceAll('+', ' '));
  // A key that two names share stands for neither.
  const loose = new Map<string, string | undefined>();
  for (const name of exact) loose.set(looseKey(name), loose.has(looseKey(name)) ? undefined : name);
  return (name) => (exact.has(name) ? name : loose.get(looseKey(name)));
}

/** Like `nameFinder`, but a name that ends in * stands for all those that start with the rest. */
export function namesMatching(known: readonly string[]): (name: string) => string[] {
  const find = nameFinder(known);
  return (name) => {
    const found = find(name);
    if (found !== undefined) return [found];
    return name.endsWith('*') ? known.filter((one) => one.startsWith(name.slice(0, -1))) : [];
  };
}
