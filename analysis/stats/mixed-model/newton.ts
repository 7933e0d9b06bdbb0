import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

type Objective = (point: readonly number[]) => number;

/** Of the central differences, for coordinates on which the objective bends over about 1. */
export const differenceStep = 2e-3;

/** The point with `differenceStep` added to these coordinates, or taken from them. */
export function stepped(point: readonly number[], sign: number, ...axes: number[]): number[] {
  return point.map((value, axis) => value + (axes.includes(axis) ? sign * differenceStep : 0));
}

/** The gradient, and the Hessian as its principal directions with their curvatures. */
function shapeAt(objective: Objective, point: readonly number[], value: number) {
  const size = point.length;
  const axes = point.map((_, axis) => axis);
  const pairs = axes.flatMap((i) => axes.slice(i).map((j) => [i, j]));
  // In this order the first coordinate changes least often.
  const [up, down] = [1, -1].map((sign) =>
    pairs.map((pair) => objective(stepped(point, sign, ...pair))),
  );
  const alone = axes.map((axis) => pairs.findIndex(([i]) => i === axis));
  const bend = (at: number) => (up[at] - 2 * value + down[at]) / differenceStep ** 2;
  const hessian = new Matrix(size, size);
  pairs.forEach(([i, j], at) => {
    const entry = i === j ? bend(at) : (bend(at) - bend(alone[i]) - bend(alone[j])) / 2;
    hessian.set(i, j, entry).set(j, i, entry);
  });
  if (!Number.isFinite(hessian.sum())) return null;
  const eigen = new EigenvalueDecomposition(hessian, { assumeSymmetric: true });
  return eigen.realEigenvalues.map((curvature, at) => {
    const direction = eigen.eigenvectorMatrix.getColumn(at);
    const rise = direction.reduce((total, x, i) => total + x * (up[alone[i]] - down[alone[i]]), 0);
    return { direction, curvature, slope: rise / (2 * differenceStep) };
  });
}

export interface Minimum {
  readonly point: readonly number[];
  /** The Hessian's eigenvectors and eigenvalues. */
  readonly bends: readonly { readonly direction: number[]; readonly curvature: number }[];
}

const mostSteps = 100;
const smallestGain = 1e-9;

/** Newton's method for a smooth function of a few variables; null if it finds no minimum. */
export function minimise(objective: Objective, start: readonly number[]): Minimum | null {
  let [point, value] = [start, objective(start)];
  if (start.length === 0) return Number.isFinite(value) ? { point, bends: [] } : null;
  for (let step = 0; step < mostSteps; step++) {
    const bends = shapeAt(objective, point, value);
    if (!bends) return null;
    // Where the surface curves down Newton's step would seek the ridge, so stride downhill instead.
    const moves = bends.map(({ slope, curvature }) =>
      curvature > Math.abs(slope) ? -slope / curvature : slope > 0 ? -1 : 1,
    );
    const isLevel = ({ slope, curvature }: (typeof bends)[number]) =>
      slope ** 2 < smallestGain * curvature;
    if (bends.every(isLevel)) return { point, bends };
    let length = 1;
    for (; length > 1e-3; length /= 2) {
      const next = point.map((x, axis) =>
        bends.reduce((to, { direction }, at) => to + length * moves[at] * direction[axis], x),
      );
      const nextValue = objective(next);
      if (Math.abs(nextValue - value) < smallestGain) return { point, bends };
      if (nextValue < value) {
        [point, value] = [next, nextValue];
        break;
      }
    }
    if (length <= 1e-3) return { point, bends };
  }
  return null;
}
