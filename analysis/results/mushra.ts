import { group } from 'd3';
import type { Design } from '../design/design.ts';
import type { Group } from '../design/groups.ts';
import { medianPermutationTest } from '../stats/median-permutation.ts';
import { shapiroWilk, type Normality } from '../stats/shapiro-wilk.ts';
import { compare, compareBriefly, type BriefComparison, type Comparison } from './comparisons.ts';
import { testOmnibus, type Omnibus } from './omnibus.ts';
import { checkPairCount, type RatedTrial } from './rated-trials.ts';
import { samplesOf } from './samples.ts';
import type { Screening } from './screening.ts';
import type { AnalysisSettings } from './settings.ts';
import { summarise, summariseBriefly, type BriefSummary, type Summary } from './summaries.ts';

export interface BriefGroupResults extends Group {
  readonly conditions: readonly BriefSummary[];
  readonly comparisons: readonly BriefComparison[];
}

export interface GroupResults extends Group {
  readonly conditions: readonly Summary[];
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
  groups: readonly Group[],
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

  const inFull = (one: Group, index: number): GroupResults => {
    const own = pagesByGroup[index].filter(isKept);
    const samples = samplesOf(own, order, settings);
    return {
      ...one,
      conditions: summarise(samples.conditions, settings),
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
    };
  };

  const systems = new Set(
    design.conditions.filter(({ role }) => role === 'system').map(({ name }) => name),
  );
  const systemScores = pages
    .filter(isKept)
    .flatMap(({ scores }) =>
      [...scores].filter(([name]) => systems.has(name)).map(([, score]) => score),
    );
  return {
    normality: shapiroWilk(systemScores),
    groups: groups.map(inFull),
    unscreenedGroups: pages.every(isKept) ? null : groups.map(inBrief),
  };
}
