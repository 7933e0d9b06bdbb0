import { group, sum } from 'd3';
import type { Group } from '../design/groups.ts';
import type { Preference } from '../design/responses.ts';
import { limits } from '../limits.ts';
import { fitBradleyTerry } from '../stats/bradley-terry.ts';
import { tailProbability, type Interval } from '../stats/sample.ts';
import { testEstimate } from '../stats/t-test.ts';
import { sortedNames } from '../text/names.ts';
import { decide, studentTest, untestable } from './conclusions/conclusion.ts';
import type { Conclusion, TestOutcome } from './conclusions/conclusion.ts';
import { eachAndAlike, poolTrials, type AnalysisContext } from './conclusions/pooling.ts';
import { settingsOf, type AnalysisSettings } from './settings.ts';

/** How often each of two conditions was preferred to the other. */
export interface PairCount {
  readonly a: string;
  readonly b: string;
  readonly winsA: number;
  readonly winsB: number;
  readonly ties: number;
}

export interface PreferenceGroup extends Group {
  readonly listeners: number;
  readonly pairs: readonly PairCount[];
  /** Bradley–Terry scores, in log-odds from their mean. Empty unless pairs link all conditions. */
  readonly scores: readonly {
    readonly name: string;
    readonly score: number;
    readonly interval: Interval | null;
  }[];
  /** True if some conditions never lost or never won, so that imaginary ties bound the scores. */
  readonly regularised: boolean;
  readonly conclusions: readonly Conclusion[];
}

type Model = NonNullable<ReturnType<typeof fitBradleyTerry>>;

function testPair(model: Model, a: number, b: number): TestOutcome {
  const test = studentTest('bradley-terry', model.difference(a, b));
  if (!test.interval) return untestable('too-few-listeners', test.difference);
  const p = model.test(a, b);
  const [low, high] = test.interval;
  if (p >= 2 * tailProbability || low * high > 0) return { ...test, p };
  // Near unanimity the standard error is too wide, and reaches past a zero that the test excludes.
  // That end of the interval is then found by bisection: the last difference that the test rejects.
  let [rejected, accepted] = [0, (low + high) / 2];
  for (let step = 0; step < 30; step++) {
    const middle = (rejected + accepted) / 2;
    if (model.test(a, b, middle) < 2 * tailProbability) rejected = middle;
    else accepted = middle;
  }
  return { ...test, p, interval: low + high > 0 ? [rejected, high] : [low, rejected] };
}

export function concludeFromPreferences(
  preferences: readonly Preference[],
  order: readonly string[],
  settings: AnalysisSettings,
  mostPairs: number,
): Omit<PreferenceGroup, keyof Group> {
  const heard = new Set(preferences.map(({ condition }) => condition));
  const names = order.filter((name) => heard.has(name));
  const numbers = new Map(names.map((name, at) => [name, at]));
  // Each answer is there twice, once from either side.
  const duels = preferences
    .map(({ listener, condition, versus, score }) => {
      const [a = NaN, b = NaN] = [numbers.get(condition), numbers.get(versus)];
      return { listener, a, b, share: score };
    })
    .filter(({ a, b }) => a < b)
    .sort((x, y) => x.a - y.a || x.b - y.b || x.share - y.share);
  const byListener = group(duels, ({ listener }) => listener);
  const listeners = sortedNames(byListener.keys()).map((id) => byListener.get(id) ?? []);
  const model = fitBradleyTerry(listeners, names.length);

  const pairs = [...group(duels, ({ a, b }) => `${a} ${b}`).values()].map((own) => {
    const [winsA, winsB, ties] = [1, 0, 0.5].map((wanted) =>
      sum(own, ({ share }) => Number(share === wanted)),
    );
    return { a: names[own[0].a], b: names[own[0].b], winsA, winsB, ties };
  });
  const all = names.flatMap((_, a) => names.slice(a + 1).map((_, at) => [a, a + 1 + at]));
  const tests = (all.length <= mostPairs ? all : []).map(([a, b]) => ({
    a: names[a],
    b: names[b],
    ...(model ? testPair(model, a, b) : untestable('no-model')),
  }));
  return {
    listeners: listeners.length,
    pairs,
    scores: names.flatMap((name, at) => {
      if (!model) return [];
      const { mean, interval } = testEstimate(model.score(at));
      return { name, score: mean, interval };
    }),
    regularised: model?.regularised ?? false,
    conclusions: decide(tests, settings),
  };
}

export function analyzePreferences(
  preferences: readonly Preference[],
  context: AnalysisContext,
): PreferenceGroup[] {
  const groups = poolTrials(preferences, eachAndAlike, context);
  const byTrial = group(preferences, ({ trial }) => trial);
  const order = context.design.conditions.map(({ name }) => name);
  const [settings, mostPairs] = [settingsOf(context.plan), limits.pairs / groups.length];
  return groups.map((one) => {
    const pooled = one.trials.flatMap((trial) => byTrial.get(trial) ?? []);
    return { ...one, ...concludeFromPreferences(pooled, order, settings, mostPairs) };
  });
}
