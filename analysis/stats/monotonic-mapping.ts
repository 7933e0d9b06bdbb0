import { extent, least, mean, range, sum } from 'd3';
import { Matrix, solve } from 'ml-matrix';

/** A polynomial in u, which runs from 0 to 1 as the metric runs over `domain`. */
export interface Mapping {
  readonly domain: readonly [number, number];
  /** From the constant upwards: four for a cubic, two for a line. */
  readonly coefficients: readonly number[];
}

type Cubic = readonly number[];

const valueAt = (cubic: Cubic, u: number) => cubic.reduceRight((value, c) => value * u + c, 0);

export function mapped({ domain: [low, high], coefficients }: Mapping, x: number): number {
  return valueAt(coefficients, (x - low) / (high - low));
}

function isMonotonic([, a, b, c]: Cubic): boolean {
  const turn = Math.min(1, Math.max(0, -b / (3 * c) || 0));
  const slopes = [0, turn, 1].map((u) => a + 2 * b * u + 3 * c * u * u);
  const slack = 1e-9 * Math.max(...slopes.map(Math.abs));
  return slopes.every((slope) => slope >= -slack) || slopes.every((slope) => slope <= slack);
}

/** The least-squares sum of a constant and multiples of `shapes`. */
function fitShapes(us: readonly number[], ys: readonly number[], shapes: readonly Cubic[]) {
  const columns = new Matrix(us.map((u) => shapes.map((shape) => valueAt(shape, u))));
  const centres = columns.mean('column');
  const weights = solve(columns.subRowVector(centres), Matrix.columnVector(ys), true).getColumn(0);
  const cubic = range(4).map((power) => sum(shapes, (shape, at) => weights[at] * shape[power]));
  cubic[0] = (mean(ys) ?? 0) - sum(weights, (weight, at) => weight * centres[at]);
  return { cubic, squares: sum(us, (u, at) => (ys[at] - valueAt(cubic, u)) ** 2) };
}

/** The best cubic that levels off at one point within the range, found on ever finer grids. */
function fitTerrace(us: readonly number[], ys: readonly number[]) {
  const fitAt = (t: number) => fitShapes(us, ys, [[0, 3 * t * t, -3 * t, 1]]);
  let best = 0.5;
  for (let step = 0.05; step > 1e-5; step /= 10) {
    const grid = range(-10, 11).map((at) => best + at * step);
    best = least(grid, (t) => fitAt(t).squares) ?? best;
  }
  return fitAt(best);
}

/** With fewer points a cubic would follow the noise, and a line is fitted. */
export const leastCubicPoints = 10;

/**
 * The mapping of ITU-T P.1401 from a metric to ratings: the least-squares cubic that only rises or
 * only falls over the metric's range. The metric must vary.
 */
export function fitMonotonicMapping(xs: readonly number[], ys: readonly number[]): Mapping {
  const [low = 0, high = 1] = extent(xs);
  const us = xs.map((x) => (x - low) / (high - low));
  const fit = (...shapes: Cubic[]) => fitShapes(us, ys, shapes);
  const line = fit([0, 1, 0, 0]);
  if (xs.length < leastCubicPoints || new Set(xs).size < 4) {
    return { domain: [low, high], coefficients: line.cubic.slice(0, 2) };
  }
  // Either the free cubic is monotonic, or the best one is level at the start, at the end, at both
  // or in between.
  const candidates = [
    fit([0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]),
    fit([0, 0, 1, 0], [0, 0, 0, 1]),
    fit([0, -2, 1, 0], [0, 3, -3, 1]),
    fit([0, 0, 3, -2]),
    fitTerrace(us, ys),
  ].filter(({ cubic }) => isMonotonic(cubic));
  const { cubic } = least(candidates, ({ squares }) => squares) ?? line;
  return { domain: [low, high], coefficients: cubic };
}
