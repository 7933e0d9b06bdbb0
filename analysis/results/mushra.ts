import { group } from 'd3';
import type { Design } from '../design/design.ts';
import type { Group } from '../design/groups.ts';
import { limits } from '../limits.ts';
import { meanBootstrap } from '../stats/bootstrap-mean.ts';
import { medianPermutationTest } from '../stats/median-permutation.ts';
import { shapiroWilk, type Normality } from '../stats/shapiro-wilk.ts';
import { compare, compareBriefly, type BriefComparison, type Comparison } from './comparisons.ts';
import { compareConditions, type Inference } from './conclusions/compare-conditions.ts';
import type { Conclusion } from './conclusions/conclusion.ts';
import { testOmnibus, type Omnibus } from './omnibus.ts';
import { checkPairCount, conditionsOn, type RatedTrial } from './rated-trials.ts';
import { samplesOf, type Samples } from './samples.ts';
import type { Screening } from './screening.ts';
import type { AnalysisSettings } from './settings.ts';
import { summarise, summariseBriefly, type BriefSummary, type Summary } from './summaries.ts';

export interface BriefGroupResults extends Group {
  readonly conditions: readonly BriefSummary[];
  readonly comparisons: readonly BriefComparison[];
  readonly conclusions: readonly Conclusion[];
}

export interface GroupResults extends Group, Inference {
  readonly conditions: readonly Summary[];
  /** Where the trials differ in their systems: those that hold every condition, if any do. */
  readonly sharedTrials: {
    readonly trials: readonly string[];
    readonly conditions: readonly Summary[];
  } | null;
  /** The paper's analysis. */
  readonly comparisons: readonly Comparison[];
  readonly omnibus: Omnibus | null;
}

export interface MushraResults {
  /** The test of the kept listeners' scores, without those of the reference and the anchors. */
  readonly normality: Normality | null;
  /** From the kept listeners. A group that none of them rated has no conditions. */
  readonly groups: readonly GroupResults[];
  /** From all listeners; null when nobody was excluded. */
  readonly unscreenedGroups: readonly BriefGroupResults[] | null;
}

export function analyzeMushra(
  pages: readonly RatedTrial[],
  { groups, plannedGroups }: { groups: readonly Group[]; plannedGroups: boolean },
  {
    design,
    screening,
    settings,
  }: { design: Design; screening: Screening; settings: AnalysisSettings },
): MushraResults {
  const byTrial = group(pages, ({ trial }) => trial);
  const pagesByGroup = groups.map(({ trials }) =>
    trials.flatMap((trial) => byTrial.get(trial) ?? []),
  );
  checkPairCount(pagesByGroup);

  const kept = new Set(screening.kept);
  const isKept = ({ listener }: RatedTrial) => kept.has(listener);
  const order = design.conditions.map(({ name }) => name);
  const medianTest = medianPermutationTest(settings.seed);
  const bootstrap = meanBootstrap(settings.seed);
  const summariesOf = ({ conditions }: Samples) =>
    conditions.map((one) => summarise(one, bootstrap));

  // The pool of all trials has a limit of its own, so that many single trials do not crowd it out.
  const mostPairsIn = (index: number) =>
    limits.pairs / (!plannedGroups && index === groups.length - 1 ? 1 : groups.length);
  const onSharedTrials = (own: readonly RatedTrial[]) => {
    const count = conditionsOn(own).size;
    const whole = [...group(own, ({ trial }) => trial)].filter(
      ([, same]) => conditionsOn(same).size === count,
    );
    if (whole.length === 0) return null;
    const samples = samplesOf(
      whole.flatMap(([, same]) => same),
      order,
      settings,
    );
    return { trials: whole.map(([trial]) => trial), conditions: summariesOf(samples) };
  };

  const inFull = (one: Group, index: number): GroupResults => {
    const own = pagesByGroup[index].filter(isKept);
    const samples = samplesOf(own, order, settings);
    const inference = compareConditions(own, design.conditions, settings, {
      alwaysModel: one.trials.length > 1,
      mostPairs: mostPairsIn(index),
    });
    return {
      ...one,
      ...inference,
      conditions: summariesOf(samples),
      sharedTrials: inference.design === 'unequal-trials' ? onSharedTrials(own) : null,
      comparisons: compare(samples, settings, medianTest),
      omnibus: own.length > 0 ? testOmnibus(own, design.conditions) : null,
    };
  };
  const inBrief = (one: Group, index: number): BriefGroupResults => {
    const samples = samplesOf(pagesByGroup[index], order, settings);
    return {
      ...one,
      conditions: samples.conditions.map(summariseBriefly),
      comparisons: compareBriefly(samples, settings),
      conclusions: compareConditions(pagesByGroup[index], design.conditions, settings, {
        mostPairs: mostPairsIn(index),
      }).conclusions,
    };
  };

  const systems = new Set(
    design.conditions.filter(({ role }) => role === 'system').map(({ name }) => name),
  );
  const systemScores: number[] = [];
  for (const { scores } of pages.filter(isKept)) {
    scores.forEach((score, name) => systems.has(name) && systemScores.push(score));
  }
  return {
    normality: shapiroWilk(systemScores),
    groups: groups.map(inFull),
    unscreenedGroups: pages.every(isKept) ? null : groups.map(inBrief),
  };
}
