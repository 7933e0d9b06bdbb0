export type Interval = readonly [low: number, high: number];

/** Every interval in the report has this level. */
const confidence = 0.95;
export const tailProbability = (1 - confidence) / 2;

/** Room for sorting short lists, since allocating a typed array would cost more than the sort. */
const [spareCounts, spareValues] = [new Int32Array(1024), new Float64Array(1024)];

/** Sorts whole numbers from `lowest` up by counting them, without any comparison. */
function countedOut(values: readonly number[], lowest: number, span: number): number[] {
  const counts = spareCounts.fill(0, 0, span);
  for (let at = 0; at < values.length; at++) counts[values[at] - lowest]++;
  const sorted = values.slice();
  for (let step = 0, at = 0; step < span; step++) {
    for (let left = counts[step]; left > 0; left--) sorted[at++] = lowest + step;
  }
  return sorted;
}

/** A sorted copy. A report sorts tens of thousands of lists, most of them of whole numbers. */
export function ascending(values: readonly number[]): number[] {
  const { length } = values;
  let lowest = Infinity;
  let highest = -Infinity;
  let areWhole = true;
  let areSorted = true;
  for (let at = 0; at < length; at++) {
    const value = values[at];
    if (value < lowest) lowest = value;
    if (value >= highest) highest = value;
    else areSorted = false;
    areWhole &&= Number.isInteger(value);
  }
  if (areSorted) return values.slice();
  const span = highest - lowest + 1;
  if (areWhole && span <= spareCounts.length) return countedOut(values, lowest, span);
  const typed =
    length <= spareValues.length ? spareValues.subarray(0, length) : new Float64Array(length);
  typed.set(values);
  typed.sort();
  const sorted = values.slice();
  for (let at = 0; at < length; at++) sorted[at] = typed[at];
  return sorted;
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
