import { group, max, mean } from 'd3';

/** A score, with its item and its condition numbered from 0 without gaps. */
export interface Observation {
  readonly item: number;
  readonly condition: number;
  readonly score: number;
}

/** The observations of every cell of every listener. `flat` would take ten times as long. */
export function observationsIn(panel: readonly (readonly (readonly Observation[])[])[]) {
  const observations: Observation[] = [];
  for (const cells of panel)
    for (const cell of cells) for (const one of cell) observations.push(one);
  return observations;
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
    const a = rootOf(condition);
    const b = rootOf(firstOn.get(item) ?? condition);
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
  const byContent = (a: Observation, b: Observation) =>
    a.condition - b.condition || a.item - b.item || a.score - b.score;
  const byFirstDifference = (a: Observation[], b: Observation[]) => {
    if (a.length !== b.length) return a.length - b.length;
    const at = a.findIndex((one, index) => byContent(one, b[index]) !== 0);
    return at < 0 ? 0 : byContent(a[at], b[at]);
  };
  return listeners
    .map((own) => own.toSorted(byContent))
    .sort(byFirstDifference)
    .map((own) => [...group(own, ({ condition }) => condition).values()]);
}

/**
 * The mean square of each effect over that of the residual, when their means are removed one after
 * another. It is near enough to start a fit from.
 */
export function roughVarianceQuotients(panel: readonly Observation[][][]) {
  const observations = observationsIn(panel);
  const rest = new Float64Array(observations.length);
  const [listeners, cells] = [new Int32Array(rest.length), new Int32Array(rest.length)];
  let [at, cellCount] = [0, 0];
  panel.forEach((own, listener) => {
    for (const cell of own) {
      listeners.fill(listener, at, at + cell.length);
      cells.fill(cellCount++, at, at + cell.length);
      for (const { score } of cell) rest[at++] = score;
    }
  });
  // No effect has more levels than there are cells or items.
  const mostLevels = Math.max(cellCount, 1 + (max(observations, ({ item }) => item) ?? 0));
  const remove = (levelOf: (at: number) => number) => {
    const [totals, counts] = [new Float64Array(mostLevels), new Int32Array(mostLevels)];
    for (let at = 0; at < rest.length; at++) {
      totals[levelOf(at)] += rest[at];
      counts[levelOf(at)]++;
    }
    for (let at = 0; at < rest.length; at++) rest[at] -= totals[levelOf(at)] / counts[levelOf(at)];
    // Unused levels give NaN, which `mean` skips.
    return mean(totals, (total, level) => total ** 2 / counts[level]) ?? 0;
  };
  remove((at) => observations[at].condition);
  const listener = remove((at) => listeners[at]);
  const item = remove((at) => observations[at].item);
  const byCondition = remove((at) => cells[at]);
  const residual = mean(rest, (value) => value ** 2) || Infinity;
  return {
    listener: listener / residual,
    item: item / residual,
    listenerByCondition: byCondition / residual,
  };
}
