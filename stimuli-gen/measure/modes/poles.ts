import { findBracketedRoot, type RootSample } from './find-root.ts';
import type { Loop } from './loop.ts';

export interface Pole {
  /** In radians per sample, from 0 to π. */
  readonly angle: number;
  readonly multiplicity: number;
}

interface Probe extends RootSample {
  /** The poles with an angle above 0 and below x. */
  readonly count: number;
}

// All in mean pole spacings, 2π/order.
/** Poles closer than this are one repeated pole. */
const resolution = 1e-6;
const precision = 1e-10;
/** Evaluating this far outside the circle keeps every pivot from zero. */
const standOff = 1e-10;

/**
 * Finds the roots of equation 2 without missing one. The eigenphases of the unitary loop fall by
 * order·ω in all, and the phase of det(I − L) is half their sum but for a jump of π whenever one
 * passes zero. So one factorisation counts the poles below ω, as a Sturm sequence does: bisect
 * until each pole is alone, then refine it on the determinant, which is real up to a linear phase.
 */
export function createPoleFinder(loop: Loop) {
  const { order } = loop;
  const spacing = (2 * Math.PI) / order;
  const tolerance = Math.max(precision * spacing, 4 * Number.EPSILON);
  const damping = standOff * spacing;

  const polesAtZero = (() => {
    loop.moveTo(resolution * spacing, damping);
    return Math.abs(Math.round((2 * loop.determinantPhase()) / Math.PI));
  })();

  function realDeterminant(angle: number): number {
    const { re, im } = loop.moveTo(angle, damping);
    const turn = (order * angle - Math.PI * polesAtZero) / 2;
    return re * Math.cos(turn) - im * Math.sin(turn);
  }

  /** Rounding must not take the count beyond those of the probes on either side. */
  function probe(x: number, fewest = -Infinity, most = Infinity): Probe {
    const value = realDeterminant(x);
    const count = Math.round(loop.determinantPhase() / Math.PI + x / spacing - polesAtZero / 2);
    return { x, value, count: Math.min(Math.max(count, fewest), most) };
  }

  function isolate(low: Probe, high: Probe, poles: Pole[]): void {
    const multiplicity = high.count - low.count;
    if (multiplicity === 0) return;
    const centre = (low.x + high.x) / 2;
    if (multiplicity > 1 && high.x - low.x > tolerance) {
      const middle = probe(centre, low.count, high.count);
      isolate(low, middle, poles);
      isolate(middle, high, poles);
      return;
    }
    const angle =
      multiplicity > 1 ? centre : findBracketedRoot(realDeterminant, low, high, tolerance);
    const previous = poles.at(-1);
    if (previous && angle - previous.angle < resolution * spacing) {
      const merged = previous.multiplicity + multiplicity;
      const mean = previous.angle + ((angle - previous.angle) * multiplicity) / merged;
      poles[poles.length - 1] = { angle: mean, multiplicity: merged };
    } else poles.push({ angle, multiplicity });
  }

  const [first, last] = [probe(resolution * spacing), probe(Math.PI - resolution * spacing)];

  return {
    /** The number of poles strictly between 0 and π, each counted as often as it is repeated. */
    complexPoles: last.count,
    realPoles: [
      { angle: 0, multiplicity: polesAtZero },
      { angle: Math.PI, multiplicity: order - polesAtZero - 2 * last.count },
    ].filter(({ multiplicity }) => multiplicity > 0),

    /** The complex poles between two angles, in rising order. */
    between(lowAngle: number, highAngle: number): Pole[] {
      const poles: Pole[] = [];
      const end = highAngle < last.x ? probe(highAngle) : last;
      let low = lowAngle > first.x ? probe(lowAngle) : first;
      // An irrational step seldom lands on a pole of a comb filter.
      const step = spacing / Math.SQRT2;
      while (low.x < end.x) {
        const high = low.x + step < end.x ? probe(low.x + step, low.count, end.count) : end;
        isolate(low, high, poles);
        low = high;
      }
      return poles;
    },
  };
}
