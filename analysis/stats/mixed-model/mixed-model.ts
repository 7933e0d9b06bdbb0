import { max, range, sum } from 'd3';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { fUpperTail } from '../distributions.ts';
import type { Estimate } from '../t-test.ts';
import { differenceStep, minimise, stepped } from './newton.ts';
import {
  inCells,
  linkedConditions,
  observationsIn,
  roughVarianceQuotients,
  type Observation,
} from './observations.ts';
import { remlSolver, type VarianceRatios } from './reml.ts';

/** The items and conditions together. The time of a fit grows with the cube of their number. */
export const mostModelLevels = 500;
export const mostModelConditions = 200;

type Effect = keyof VarianceRatios;

export interface ModelSummary {
  /** Standard deviations. An effect that the design cannot tell from another is null. */
  readonly spreads: Readonly<Record<Effect, number | null>> & { readonly residual: number };
  /** Whether some effect's variance was estimated as zero. */
  readonly singular: boolean;
  /** The REML criterion. */
  readonly deviance: number;
  /** The test that all conditions have one mean. */
  readonly f: number;
  readonly df: readonly [number, number];
  readonly p: number;
}

export interface MixedModel {
  readonly summary: ModelSummary;
  mean(condition: number): Estimate;
  /** Null where a difference between the conditions cannot be told from one between their items. */
  difference(a: number, b: number): Estimate | null;
}

type Contrast = readonly { readonly condition: number; readonly weight: number }[];

function varianceOf(contrast: Contrast, covariance: readonly number[][]): number {
  let variance = 0;
  for (const a of contrast) {
    for (const b of contrast)
      variance += a.weight * b.weight * covariance[a.condition][b.condition];
  }
  return variance;
}

/**
 * Fai and Cornelius's F test. Its degrees of freedom depend a little on the contrasts, so these are
 * lmerTest's: each condition against the ratings of the first and of all later ones.
 */
function testConditions(
  counts: readonly number[],
  covariance: number[][],
  estimate: (contrast: Contrast) => Estimate,
) {
  const others = range(1, counts.length);
  const contrasts = new Matrix(
    others.map((own) => {
      const against = counts.map((count, at) => (at === 0 || at > own ? count : 0));
      const total = sum(against);
      return against.map((count, at) => (at === own ? 1 : -count / total));
    }),
  );
  const ofContrasts = contrasts.mmul(new Matrix(covariance)).mmul(contrasts.transpose());
  const independent = new EigenvalueDecomposition(ofContrasts, {
    assumeSymmetric: true,
  }).eigenvectorMatrix
    .transpose()
    .mmul(contrasts)
    .to2DArray()
    .map((weights) => estimate(weights.map((weight, condition) => ({ condition, weight }))));
  const f = sum(independent, (one) => (one.value / one.standardError) ** 2) / others.length;
  const expected = sum(independent, ({ df }) => df / (df - 2));
  const combined = independent.some(({ df }) => df <= 2)
    ? 2
    : (2 * expected) / (expected - others.length);
  const df = [others.length, others.length === 1 ? independent[0].df : combined] as const;
  return { f, df, p: fUpperTail(f, ...df) };
}

/**
 * Fits score ~ condition + (1|listener) + (1|item) + (1|listener:condition) by REML, with
 * Satterthwaite's degrees of freedom. A listener rates a condition at most once on each item.
 * Beyond `mostModelLevels` the item effect is left out. Null when the scores leave no residual
 * variance, and beyond `mostModelConditions`.
 */
export function fitMixedModel(listeners: readonly (readonly Observation[])[]): MixedModel | null {
  const panel = inCells(listeners);
  const observations = observationsIn(panel);
  const count = observations.length;
  const cells = sum(panel, (own) => own.length);
  const conditions = 1 + (max(observations, ({ condition }) => condition) ?? 0);
  const items = 1 + (max(observations, ({ item }) => item) ?? 0);
  if (conditions < 2 || conditions > mostModelConditions || count <= conditions) return null;

  const links = linkedConditions(observations, conditions);
  const hasItems =
    items > new Set(links).size && items < count && items + conditions <= mostModelLevels;
  // Each effect comes with its number of levels. The first is the costliest to change.
  const effects = (
    [
      ['listenerByCondition', cells, cells < count && cells > panel.length],
      ['listener', panel.length, panel.length > 1 && panel.length < count],
      ['item', items, hasItems],
    ] as const
  ).filter(([, , isEstimable]) => isEstimable);

  // sinh² has its minimum at a variance of zero, so a singular fit needs no bounds, and it grows
  // exponentially, so a large variance is near too.
  const ratiosAt = (point: readonly number[]) => {
    const ratios = { listener: 0, item: 0, listenerByCondition: 0 };
    effects.forEach(([name, levels], at) => {
      ratios[name] = (Math.sinh(point[at]) ** 2 * levels) / count;
    });
    return ratios;
  };
  const solve = remlSolver(panel, hasItems ? items : 0, conditions);
  const quotients = roughVarianceQuotients(panel);
  const minimum = minimise(
    (point) => solve(ratiosAt(point)).deviance,
    effects.map(([name]) => Math.acosh(Math.sqrt(Math.min(1e4, Math.max(2, quotients[name]))))),
  );
  if (!minimum) return null;
  const point = minimum.point.map((value) => (Math.abs(value) < 1e-3 ? 0 : value));
  const ratios = ratiosAt(point);
  const { deviance, residualVariance, estimates } = solve(ratios);
  if (residualVariance < 1e-10 || Object.values(ratios).some((ratio) => ratio > 1e8)) return null;

  const { means, covariance } = estimates();
  const nearby = point.map((_, axis) =>
    [1, -1].map((sign) => solve(ratiosAt(stepped(point, sign, axis))).estimates().covariance),
  );
  const estimate = (contrast: Contrast): Estimate => {
    const slopes = nearby.map(
      ([up, down]) =>
        Math.log(varianceOf(contrast, up) / varianceOf(contrast, down)) / (2 * differenceStep),
    );
    // Satterthwaite: 1/df is half the variance of log(variance). The residual variance gives the
    // first term, and the ratios, whose covariance is twice the inverse Hessian, give the rest.
    const fromRatios = sum(minimum.bends, ({ direction, curvature }) =>
      curvature > 1e-4 ? sum(direction, (x, axis) => x * slopes[axis]) ** 2 / curvature : 0,
    );
    return {
      value: sum(contrast, ({ condition, weight }) => weight * means[condition]),
      standardError: Math.sqrt(varianceOf(contrast, covariance)),
      df: 1 / (1 / (count - conditions) + fromRatios),
    };
  };

  const counts = means.map(() => 0);
  for (const { condition } of observations) counts[condition]++;
  const spread = (effect: Effect) =>
    effects.some(([name]) => name === effect) ? Math.sqrt(ratios[effect] * residualVariance) : null;
  return {
    summary: {
      spreads: {
        listener: spread('listener'),
        item: spread('item'),
        listenerByCondition: spread('listenerByCondition'),
        residual: Math.sqrt(residualVariance),
      },
      singular: point.includes(0),
      deviance,
      ...testConditions(counts, covariance, estimate),
    },
    mean: (condition) => estimate([{ condition, weight: 1 }]),
    difference: (a, b) =>
      // Where every rating has an item of its own, the residual holds the items' variance.
      hasItems || items === count || links[a] === links[b]
        ? estimate([
            { condition: a, weight: 1 },
            { condition: b, weight: -1 },
          ])
        : null,
  };
}
