import { group, mean } from 'd3';

/** A score, with its item and its condition numbered from 0 without gaps. */
export interface Observation {
  readonly item: number;
  readonly condition: number;
  readonly score: number;
}

/**
 * For each condition, the lowest-numbered condition to which a chain of shared items links it.
 * Conditions with different entries were rated on different material.
 */
export function linkedConditions(observations: readonly Observation[], count: number): number[] {
  const parents = Array.from({ length: count }, (_, condition) => condition);
  const rootOf = (at: number): number =>
    parents[at] === at ? at : (parents[at] = rootOf(parents[at]));
  const firstOn = new Map<number, number>();
  for (const { item, condition } of observations) {
    const [a, b] = [rootOf(condition), rootOf(firstOn.get(item) ?? condition)];
    parents[Math.max(a, b)] = Math.min(a, b);
    firstOn.set(item, condition);
  }
  return parents.map((_, condition) => rootOf(condition));
}

/**
 * Each listener's observations by condition. Ordering everything by content frees even the last
 * digit of a fit from the order of the rows and from the listeners' names.
 */
export function inCells(listeners: readonly (readonly Observation[])[]): Observation[][][] {
  return listeners
    .map((own) => own.toSorted((a, b) => a.condition - b.condition || a.item - b.item))
    .map((own) => ({ own, key: own.map((o) => `${o.condition} ${o.item} ${o.score}`).join() }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ own }) => [...group(own, ({ condition }) => condition).values()]);
}

/**
 * The mean square of each effect over that of the residual, when their means are removed one after
 * another. It is near enough to start a fit from.
 */
export function roughVarianceQuotients(panel: readonly Observation[][][]) {
  const cells = panel.flatMap((own, listener) => own.map((cell) => ({ listener, cell })));
  const observations = panel.flat(2);
  const rest = observations.map(({ score }) => score);
  const remove = (levels: readonly number[]) => {
    const [totals, counts]: number[][] = [[], []];
    levels.forEach((level, at) => {
      totals[level] = (totals[level] ?? 0) + rest[at];
      counts[level] = (counts[level] ?? 0) + 1;
    });
    levels.forEach((level, at) => (rest[at] -= totals[level] / counts[level]));
    return mean(totals, (total, level) => total ** 2 / counts[level]) ?? 0;
  };
  remove(observations.map(({ condition }) => condition));
  const listener = remove(cells.flatMap(({ listener, cell }) => cell.map(() => listener)));
  const item = remove(observations.map(({ item }) => item));
  const byCondition = remove(cells.flatMap(({ cell }, at) => cell.map(() => at)));
  const residual = mean(rest, (value) => value ** 2) || Infinity;
  return {
    listener: listener / residual,
    item: item / residual,
    listenerByCondition: byCondition / residual,
  };
}
