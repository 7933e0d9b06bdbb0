import { group, sum } from 'd3';
import type { Condition } from '../../design/conditions.ts';
import type { Group } from '../../design/groups.ts';
import { binomialTest } from '../../stats/binomial-test.ts';
import { ascending, tidy } from '../../stats/sample.ts';
import { signedRankTest } from '../../stats/signed-rank.ts';
import { tTest } from '../../stats/t-test.ts';
import { sortedNames } from '../../text/names.ts';
import { average, averagedPages, type Score } from '../rated-trials.ts';
import type { AnalysisSettings } from '../settings.ts';
import { compareConditions, type ConditionEstimate, type Inference } from './compare-conditions.ts';
import { decide, testDifferences, unanimousP, untestable, type PairTest } from './conclusion.ts';
import { recogniseDesign, sharesItems } from './design-kind.ts';

/** One listener's answers about one condition. */
export interface ListenerResult {
  readonly listener: string;
  readonly condition: string;
  readonly n: number;
  readonly mean: number;
  /** Of this listener's answers alone against the baseline, uncorrected. */
  readonly p: number | null;
}

export interface ListenerGroup extends Group, Inference {
  readonly byListener: readonly ListenerResult[];
}

/** A value, called `name` in the conclusions, against which each condition is tested. */
export interface Baseline {
  readonly name: string;
  readonly value: number;
}

export const chance: Baseline = { name: 'chance', value: 0.5 };

interface Context {
  readonly conditions: readonly Pick<Condition, 'name' | 'role'>[];
  readonly settings: AnalysisSettings;
  readonly mostPairs?: number;
}

/** The listeners' results for each condition that has any, in the order of `conditions`. */
function resultsByCondition(
  scores: readonly Score[],
  { conditions }: Context,
  test: (own: number[]) => number | null,
) {
  const sorted = group(
    scores,
    ({ condition }) => condition,
    ({ listener }) => listener,
  );
  return conditions.flatMap(({ name }) => {
    const byListener = sorted.get(name);
    if (!byListener) return [];
    const results = sortedNames(byListener.keys()).map((listener): ListenerResult => {
      const own = (byListener.get(listener) ?? []).map(({ score }) => score);
      return { listener, condition: name, n: own.length, mean: average(own), p: test(own) };
    });
    return [{ name, results, means: ascending(results.map(({ mean }) => mean)) }];
  });
}

/** Conclusions from scores of any kind: between the conditions, and against a baseline if given. */
export function concludeFromScores(
  scores: readonly Score[],
  context: Context,
  baseline?: Baseline,
): Omit<ListenerGroup, keyof Group> {
  const { conditions, settings, mostPairs } = context;
  const lessBaseline = (values: number[]) =>
    values.map((one) => tidy(one - (baseline?.value ?? 0)));
  const rated = resultsByCondition(scores, context, (own) =>
    baseline ? tTest(lessBaseline(own)).p : null,
  );
  const otherTests = rated.flatMap(({ name, means }) =>
    baseline
      ? { a: name, b: baseline.name, ...testDifferences(lessBaseline(means), settings) }
      : [],
  );
  return {
    ...compareConditions(averagedPages(scores), conditions, settings, { otherTests, mostPairs }),
    byListener: rated.flatMap(({ results }) => results),
  };
}

/**
 * Student's interval of the listeners' mean share. It fails where they agree exactly or each have
 * 0 or 1, and there Clopper and Pearson's takes each listener as one answer.
 */
function estimateShare(name: string, shares: readonly number[]): ConditionEstimate {
  const { mean, interval, p } = tTest(shares);
  const estimate = { name, mean, adjusted: false, listenerMeans: shares };
  if (interval && p !== null && shares.some((share) => share > 0 && share < 1)) {
    return { ...estimate, interval: [Math.max(0, interval[0]), Math.min(1, interval[1])] };
  }
  const exact = binomialTest(sum(shares), shares.length - sum(shares));
  return { ...estimate, interval: shares.length > 1 && exact ? exact.interval : null };
}

/**
 * Conclusions from scores of 0 or 1: each condition's share against chance, by Wilcoxon's test on
 * the listeners' shares. With one answer from each listener that is the binomial test.
 */
export function concludeFromChoices(
  scores: readonly Score[],
  context: Context,
): Omit<ListenerGroup, keyof Group> {
  const { settings } = context;
  const rated = resultsByCondition(
    scores,
    context,
    (own) => binomialTest(sum(own), own.length - sum(own))?.p ?? null,
  );
  const estimates = rated.map(({ name, means }) => estimateShare(name, means));
  const tests = estimates.map(({ name, mean, interval, listenerMeans }): PairTest => {
    const difference = tidy(mean - chance.value);
    const untested = { a: name, b: chance.name, ...untestable('too-few-listeners', difference) };
    if (unanimousP(listenerMeans.length) >= settings.alpha) return untested;
    const { p, rankBiserial } = signedRankTest(
      listenerMeans.map((one) => tidy(one - chance.value)),
    );
    return {
      ...untested,
      method: 'signed-rank',
      interval: interval && [interval[0] - chance.value, interval[1] - chance.value],
      // Ranks that point against the mean support neither direction.
      p: rankBiserial * difference > 0 ? p : 1,
      obstacle: null,
    };
  });
  const design = recogniseDesign(averagedPages(scores));
  return {
    design,
    listeners: new Set(scores.map(({ listener }) => listener)).size,
    comparable: sharesItems(design),
    estimates,
    model: null,
    conclusions: decide(tests, settings),
    byListener: rated.flatMap(({ results }) => results),
  };
}
