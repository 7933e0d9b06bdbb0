import { group, transpose } from 'd3';
import type { Condition } from '../design/conditions.ts';
import { sortedNames } from '../text/names.ts';
import { friedmanTest, type FriedmanTest } from '../stats/friedman.ts';
import { repeatedMeasuresAnova, type AnovaEffect } from '../stats/repeated-anova.ts';
import { average, conditionsOn, type RatedTrial } from './rated-trials.ts';

/** The tests of whether any conditions in a group differ. */
export interface Omnibus {
  readonly conditions: readonly string[];
  readonly friedman: (FriedmanTest & { readonly listeners: number }) | null;
  readonly anova: {
    readonly listeners: number;
    /** True when too few rated every trial, and each listener's means over trials were tested. */
    readonly onListenerMeans: boolean;
    readonly effects: readonly AnovaEffect[];
  };
}

/**
 * The systems that every trial has. With the reference and the anchors any test would be
 * significant, so they take part only where there is a single system.
 */
function testedConditions(
  pages: readonly RatedTrial[],
  conditions: readonly Condition[],
): string[] {
  const ofTrials = [...group(pages, ({ trial }) => trial).values()].map(conditionsOn);
  const shared = conditions.filter(({ name }) => ofTrials.every((names) => names.has(name)));
  const systems = shared.filter(({ role }) => role === 'system');
  return (systems.length > 1 ? systems : shared).map(({ name }) => name);
}

/** Null when the group's trials share fewer than two conditions. */
export function testOmnibus(
  pages: readonly RatedTrial[],
  conditions: readonly Condition[],
): Omnibus | null {
  const names = testedConditions(pages, conditions);
  if (names.length < 2) return null;
  const trialOrder = new Map(
    sortedNames(pages.map(({ trial }) => trial)).map((trial, at) => [trial, at]),
  );
  const placeOf = ({ trial }: RatedTrial) => trialOrder.get(trial) ?? 0;
  const whole = pages.filter(({ scores }) => names.every((name) => scores.has(name)));
  const tables = [...group(whole, ({ listener }) => listener).values()].map((own) =>
    own
      .sort((a, b) => placeOf(a) - placeOf(b))
      .map(({ scores }) => names.map((name) => scores.get(name) ?? NaN)),
  );

  const means = tables.map((table) => transpose<number>(table).map(average));
  const complete = tables.filter((table) => table.length === trialOrder.size);
  const onListenerMeans =
    complete.length < tables.length &&
    (complete.length < 2 || 2 * complete.length <= tables.length);
  const tested = onListenerMeans ? means.map((row) => [row]) : complete;
  const friedman = friedmanTest(means);
  return {
    conditions: names,
    friedman: friedman && { ...friedman, listeners: means.length },
    anova: { listeners: tested.length, onListenerMeans, effects: repeatedMeasuresAnova(tested) },
  };
}
