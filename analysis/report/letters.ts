import type { Conclusion } from '../results/conclusions/conclusion.ts';

interface Compared {
  readonly estimates: readonly { readonly name: string; readonly mean: number }[];
  readonly conclusions: readonly Conclusion[];
}

const alphabet = 'abcdefghijklmnopqrstuvwxyz';
/** More would not fit above a mark. */
const mostLettersEach = 6;

/**
 * Letters for the conditions, from the highest mean down, such that two conditions share one
 * exactly if no difference between them was found. Empty where letters would not be legible, and
 * where a pair is untestable, which a shared letter would pass off as tested.
 */
export function lettersOf({ estimates, conclusions }: Compared): Map<string, string> {
  const names = estimates.toSorted((a, b) => b.mean - a.mean).map(({ name }) => name);
  const pairs = conclusions.filter(({ a, b }) => names.includes(a) && names.includes(b));
  const isUntested = pairs.length === 0 || pairs.some(({ verdict }) => verdict === 'untestable');
  if (isUntested || names.length > alphabet.length) return new Map();

  const open = pairs.filter(({ verdict }) => verdict === 'undecided');
  const keys = new Set(open.flatMap(({ a, b }) => [`${a}\0${b}`, `${b}\0${a}`]));
  const alike = (a: string, b: string) => a === b || keys.has(`${a}\0${b}`);
  const sets: Set<string>[] = [];
  for (const a of names) {
    for (const b of names.filter((other) => alike(a, other))) {
      if (sets.some((set) => set.has(a) && set.has(b))) continue;
      const set = new Set([a, b]);
      for (const name of names) if ([...set].every((one) => alike(one, name))) set.add(name);
      sets.push(set);
    }
  }
  const tags = names.map((name) => sets.flatMap((set, at) => (set.has(name) ? alphabet[at] : [])));
  const isLegible =
    sets.length <= alphabet.length && tags.every(({ length }) => length <= mostLettersEach);
  return new Map(isLegible ? names.map((name, at) => [name, tags[at].join('')]) : []);
}
