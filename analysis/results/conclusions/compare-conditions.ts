import { intersection, sum } from 'd3';
import type { Condition } from '../../design/conditions.ts';
import { limits } from '../../limits.ts';
import type { ModelSummary } from '../../stats/mixed-model/mixed-model.ts';
import { rankSumTest, separatedP } from '../../stats/rank-sum.ts';
import { ascending, type Interval } from '../../stats/sample.ts';
import { estimateMean, testEstimate, welchDifference } from '../../stats/t-test.ts';
import { average, pairsAmong, type RatedTrial } from '../rated-trials.ts';
import { samplesOf } from '../samples.ts';
import type { AnalysisSettings } from '../settings.ts';
import {
  decide,
  studentTest,
  testDifferences,
  untestable,
  type Conclusion,
  type PairTest,
  type TestOutcome,
} from './conclusion.ts';
import { recogniseDesign, sharesItems, usualShare, type DesignKind } from './design-kind.ts';
import { modelOf } from './model.ts';

/** A condition's mean over listeners, with its 95% interval. */
export interface ConditionEstimate {
  readonly name: string;
  readonly mean: number;
  readonly interval: Interval | null;
  /** True if the mixed model has allowed for which listeners and items the condition met. */
  readonly adjusted: boolean;
  /** Each listener's plain mean, ascending. */
  readonly listenerMeans: readonly number[];
}

/** What a group of trials says about listeners in general. */
export interface Inference {
  /** Of the systems, since the reference and the anchors are in every trial of any design. */
  readonly design: DesignKind;
  readonly listeners: number;
  /** False if the estimates rest on different items or listeners, and no model allows for that. */
  readonly comparable: boolean;
  readonly estimates: readonly ConditionEstimate[];
  readonly model: (ModelSummary & { readonly conditions: readonly string[] }) | null;
  readonly conclusions: readonly Conclusion[];
}

interface RatedCondition {
  readonly name: string;
  readonly listenerMeans: readonly number[];
  readonly listeners: ReadonlySet<string>;
  readonly ratingsByTrial: ReadonlyMap<string, number>;
}

/** A pair, with each listener's mean difference if most of its ratings were given side by side. */
interface Pair {
  readonly a: RatedCondition;
  readonly b: RatedCondition;
  readonly differences?: readonly number[];
}

function pairsOn(
  pages: readonly RatedTrial[],
  order: readonly string[],
  settings: AnalysisSettings,
  mostPairs: number,
) {
  const tallies = new Map(
    order.map((name) => [
      name,
      { listeners: new Set<string>(), ratingsByTrial: new Map<string, number>() },
    ]),
  );
  for (const { listener, trial, scores } of pages) {
    for (const name of scores.keys()) {
      const tally = tallies.get(name);
      tally?.listeners.add(listener);
      tally?.ratingsByTrial.set(trial, (tally.ratingsByTrial.get(trial) ?? 0) + 1);
    }
  }
  const samples = samplesOf(pages, order, { ...settings, averageWithinListeners: false });
  const rated = samples.conditions.flatMap(({ name, byListener }): RatedCondition[] => {
    const tally = tallies.get(name);
    return tally ? [{ name, listenerMeans: ascending(byListener.map(average)), ...tally }] : [];
  });
  if (pairsAmong(rated.length) > mostPairs) return { rated, pairs: [] };
  const together = new Map(
    Array.from(samples.pairs(), (pair) => [
      `${pair.a}\0${pair.b}`,
      { ratings: pair.differences.length, differences: pair.listenerDifferences() },
    ]),
  );
  const pairs = rated.flatMap((a, at) =>
    rated.slice(at + 1).map((b): Pair => {
      const both = together.get(`${a.name}\0${b.name}`);
      if (!both) return { a, b };
      const onSharedTrials = (own: RatedCondition, other: RatedCondition) =>
        sum(own.ratingsByTrial, ([trial, count]) => (other.ratingsByTrial.has(trial) ? count : 0));
      const rarer = Math.min(onSharedTrials(a, b), onSharedTrials(b, a));
      const isPaired =
        both.ratings >= usualShare * rarer &&
        (both.differences.length > 1 || Math.min(a.listeners.size, b.listeners.size) < 2);
      return isPaired ? { a, b, differences: both.differences } : { a, b };
    }),
  );
  return { rated, pairs };
}

/** Whether separate panels rated the two conditions, every listener on the same items. */
function areParallel({ a, b }: Pair): boolean {
  const coversItemsOf = (own: RatedCondition, other: RatedCondition) =>
    [...other.ratingsByTrial.keys()].every(
      (trial) => own.ratingsByTrial.get(trial) === own.listeners.size,
    );
  return (
    coversItemsOf(a, b) && coversItemsOf(b, a) && intersection(a.listeners, b.listeners).size === 0
  );
}

/**
 * Mann–Whitney's test on the listeners' means, with Welch's interval. Welch's test stands in where
 * the panels are too small for any ranking to reach `level`.
 */
function testPanels({ a, b }: Pair, level: number): TestOutcome {
  const [ofA, ofB] = [a.listenerMeans, b.listenerMeans];
  const welch = studentTest('welch-t', welchDifference(estimateMean(ofA), estimateMean(ofB)));
  if (separatedP(ofA.length, ofB.length) >= level) {
    return welch.p === null ? untestable('no-spread', welch.difference) : welch;
  }
  const { u, p } = rankSumTest(ofA, ofB);
  // Ranks that point against the means support neither direction.
  const agrees = (u - (ofA.length * ofB.length) / 2) * (welch.difference ?? 0) > 0;
  return { ...welch, method: 'mann-whitney', p: agrees ? p : 1 };
}

function onlyConditions(pages: readonly RatedTrial[], names: readonly string[]): RatedTrial[] {
  const wanted = new Set(names);
  return pages
    .map(({ listener, trial, scores: all }) => {
      const scores = new Map<string, number>();
      all.forEach((score, name) => wanted.has(name) && scores.set(name, score));
      return { listener, trial, scores };
    })
    .filter(({ scores }) => scores.size > 0);
}

interface Extras {
  /** Tests to correct in one family with the pairs. */
  readonly otherTests?: readonly PairTest[];
  /** Fit the mixed model even if no pair needs it. */
  readonly alwaysModel?: boolean;
  /** With more pairs than this, none is tested. */
  readonly mostPairs?: number;
}

/**
 * Tests every pair of conditions on these pages, each with the test that fits how it was rated.
 * Any scores will do: ratings, grades, ranks or shares.
 */
export function compareConditions(
  pages: readonly RatedTrial[],
  conditions: readonly Pick<Condition, 'name' | 'role'>[],
  settings: AnalysisSettings,
  { otherTests = [], alwaysModel = false, mostPairs = limits.pairs }: Extras = {},
): Inference {
  const order = conditions.map(({ name }) => name);
  const { rated, pairs } = pairsOn(pages, order, settings, mostPairs);
  const names = rated.map(({ name }) => name);
  const roles = new Map(conditions.map(({ name, role }) => [name, role]));
  const systems = names.filter((name) => roles.get(name) === 'system');
  const tested = systems.length > 1 ? systems : names;
  const testedPages = tested.length < names.length ? onlyConditions(pages, tested) : pages;
  const design = recogniseDesign(testedPages);

  const isBetween = (pair: Pair) => design === 'between-listeners' && areParallel(pair);
  // Two systems that chance dealt to the same few listeners are still better tested with all ratings.
  const isDealt = ({ a, b }: Pair) =>
    design === 'subsets-of-conditions' && tested.includes(a.name) && tested.includes(b.name);
  const forModel = pairs.filter((pair) => isDealt(pair) || (!pair.differences && !isBetween(pair)));
  // The reference and the anchors hardly vary, and would make the model too sure of the systems.
  const inModel = new Set([...tested, ...forModel.flatMap(({ a, b }) => [a.name, b.name])]);
  const modelled = names.filter((name) => inModel.has(name));
  const needsAdjusting =
    design === 'between-listeners' ? forModel.length > 0 : !sharesItems(design);
  const model =
    alwaysModel || needsAdjusting || forModel.length > 0
      ? modelOf(modelled.length > tested.length ? onlyConditions(pages, modelled) : testedPages)
      : null;

  const test = (pair: Pair): TestOutcome => {
    const { a, b, differences } = pair;
    if (differences && !(model && isDealt(pair))) return testDifferences(differences, settings);
    if (Math.min(a.listeners.size, b.listeners.size) < 2) return untestable('too-few-listeners');
    if (isBetween(pair)) return testPanels(pair, settings.alpha / pairs.length);
    if (!model) return untestable('no-model');
    const difference = model.difference(a.name, b.name);
    return difference ? studentTest('mixed-model', difference) : untestable('different-items');
  };
  const tests = pairs.map((pair) => ({ a: pair.a.name, b: pair.b.name, ...test(pair) }));

  const isConfounded = modelled.some((name) => !model?.difference(modelled[0], name));
  const adjusting = needsAdjusting && !isConfounded ? model : null;
  return {
    design,
    listeners: new Set(pages.map(({ listener }) => listener)).size,
    comparable: !needsAdjusting || adjusting !== null,
    estimates: rated.map(({ name, listenerMeans }) => {
      const fitted = inModel.has(name) ? adjusting?.mean(name) : undefined;
      const { mean, interval } = testEstimate(fitted ?? estimateMean(listenerMeans));
      return { name, mean, interval, adjusted: fitted !== undefined, listenerMeans };
    }),
    model: model && !isConfounded ? { conditions: modelled, ...model.summary } : null,
    conclusions: decide([...otherTests, ...tests], settings),
  };
}
