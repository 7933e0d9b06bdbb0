export type Interval = readonly [low: number, high: number];

/** Every interval in the report has this level. */
const confidence = 0.95;
export const tailProbability = (1 - confidence) / 2;

export function ascending(values: readonly number[]): number[] {
  if (values.length < 16) return values.toSorted((a, b) => a - b);
  // A longer list sorts several times faster as a typed array, which a loop copies fastest.
  const sorted = new Float64Array(values).sort();
  const copy = values.slice();
  for (let index = 0; index < sorted.length; index++) copy[index] = sorted[index];
  return copy;
}

/** Removes rounding error, so that 4.3 − 4.1 ties with 3.2 − 3.0 and equal means cancel. */
export function tidy(value: number): number {
  return Math.round(value * 1e10) / 1e10 + 0;
}

/** Ranks from 1, equal values sharing their mean rank; `ties` is Σ(t³ − t) over runs of t. */
export function midRanks(values: readonly number[]): { ranks: number[]; ties: number } {
  const sorted = ascending(values);
  const rankOf = new Map<number, number>();
  let ties = 0;
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (sorted[end] === sorted[start]) end++;
    rankOf.set(sorted[start], (start + end + 1) / 2);
    ties += (end - start) ** 3 - (end - start);
  }
  return { ranks: values.map((value) => rankOf.get(value) ?? NaN), ties };
}
