import { group } from 'd3';
import type { ResponseScale } from '../design/dataset.ts';
import type { Group } from '../design/groups.ts';
import { ofKind, type Response } from '../design/responses.ts';
import { limits } from '../limits.ts';
import { midRanks } from '../stats/sample.ts';
import { sortedNames } from '../text/names.ts';
import {
  concludeFromChoices,
  concludeFromScores,
  type Baseline,
  type ListenerGroup,
} from './conclusions/over-listeners.ts';
import {
  eachAlone,
  eachAndAlike,
  itemsAndAll,
  poolTrials,
  type AnalysisContext,
} from './conclusions/pooling.ts';
import { differenceGrade } from './difference-grades.ts';
import { likertScores } from './likert.ts';
import type { Score } from './rated-trials.ts';
import { settingsOf } from './settings.ts';

export interface LikertGroup extends ListenerGroup {
  readonly scale: number;
  /** The scale, where the study says what it asks about, as for DCR and CCR. */
  readonly stated?: ResponseScale;
  /** True if the values are words, which were numbered from 1 in the scale's order. */
  readonly numberedWords: boolean;
}

/** The conclusions from responses other than MUSHRA's, in which each listener counts once. */
export interface OverListeners {
  readonly differenceGrades: readonly ListenerGroup[];
  readonly pairedComparisons: readonly ListenerGroup[];
  readonly likert: readonly LikertGroup[];
  readonly ranks: readonly ListenerGroup[];
}

export const hiddenReference: Baseline = { name: 'hidden reference', value: 0 };

export function gradeScores(responses: readonly Response[]): Score[] {
  return ofKind(responses, 'grades').map((pair) => ({ ...pair, score: differenceGrade(pair) }));
}

/** 1 where the reference was picked, and 0 where the other sound was. */
function choiceScores(responses: readonly Response[]): Score[] {
  return ofKind(responses, 'choice')
    .filter(({ answer }) => answer === 'correct' || answer === 'incorrect')
    .map((choice) => ({ ...choice, score: Number(choice.answer === 'correct') }));
}

/** Ranks from 1 for the worst. Equals share the mean of their places, so a page's sum is fixed. */
function rankScores(responses: readonly Response[]): Score[] {
  const pages = group(
    ofKind(responses, 'rank'),
    ({ listener, trial, timeMs }) => `${listener}\0${trial}\0${timeMs}`,
  );
  return [...pages.values()].flatMap((own) => {
    const { ranks } = midRanks(own.map(({ rank }) => rank));
    return own.map((one, at) => ({ ...one, score: ranks[at] }));
  });
}

/** Draws one kind's conclusions in each of its groups of trials. */
export function concludeInGroups(
  scores: readonly Score[],
  groups: readonly Group[],
  conclude: typeof concludeFromScores,
  { design, plan }: AnalysisContext,
  baseline?: Baseline,
): ListenerGroup[] {
  const byTrial = group(scores, ({ trial }) => trial);
  // Only MUSHRA's trials have roles.
  const conditions = design.conditions.map(({ name }) => ({ name, role: 'system' as const }));
  const shared = {
    conditions,
    settings: settingsOf(plan),
    mostPairs: limits.pairs / groups.length,
  };
  return groups.map((one) => {
    const pooled = one.trials.flatMap((trial) => byTrial.get(trial) ?? []);
    return { ...one, ...conclude(pooled, shared, baseline) };
  });
}

function byItem(
  scores: readonly Score[],
  conclude: typeof concludeFromScores,
  context: AnalysisContext,
  baseline?: Baseline,
) {
  return concludeInGroups(
    scores,
    poolTrials(scores, itemsAndAll, context),
    conclude,
    context,
    baseline,
  );
}

type LikertScores = ReturnType<typeof likertScores>;

/** Scales that name one attribute ask the same question, so their trials are pooled. */
function concludeOnAttribute(scores: LikertScores, context: AnalysisContext): LikertGroup[] {
  const [{ trial, scale }] = scores;
  const { attribute, values, centre } = context.design.scalesByTrial.get(trial)?.[scale] ?? {};
  const baseline = centre === undefined ? undefined : { ...hiddenReference, value: centre };
  const facts = { scale, stated: { attribute, values, centre }, numberedWords: false };
  return byItem(scores, concludeFromScores, context, baseline).map((one) => ({ ...one, ...facts }));
}

function concludeOnUnnamedScales(answers: LikertScores, context: AnalysisContext): LikertGroup[] {
  const byScale = [...group(answers, ({ scale }) => scale)].sort(([a], [b]) => a - b);
  const likert = byScale.flatMap(([scale, scores]) => {
    // Two pages may ask different questions, so only the plan pools them.
    const groups = poolTrials(scores, eachAlone, context, scale);
    const worded = new Set(scores.filter(({ isWord }) => isWord).map(({ trial }) => trial));
    return concludeInGroups(scores, groups, concludeFromScores, context).map((one) => ({
      ...one,
      name: byScale.length > 1 || scale > 1 ? `${one.name}, scale ${scale}` : one.name,
      scale,
      numberedWords: one.trials.some((trial) => worded.has(trial)),
    }));
  });
  if (likert.length > byScale.length && likert.every(({ trials }) => trials.length === 1)) {
    context.remarks.notes.push(
      'Each Likert trial has conclusions of its own, since two pages may ask different questions. To pool those that ask the same, list them under "groups" in the plan.',
    );
  }
  return likert;
}

export function concludeOverListeners(
  responses: readonly Response[],
  context: AnalysisContext,
): OverListeners {
  const { design, plan } = context;
  const byAttribute = group(
    likertScores(ofKind(responses, 'likert'), design, plan),
    ({ trial, scale }) => design.scalesByTrial.get(trial)?.[scale]?.attribute ?? '',
  );
  const likert = sortedNames(byAttribute.keys()).flatMap((attribute) => {
    const conclude = attribute === '' ? concludeOnUnnamedScales : concludeOnAttribute;
    return conclude(byAttribute.get(attribute) ?? [], context);
  });
  const ranks = rankScores(responses);
  const rankGroups = poolTrials(ranks, eachAndAlike, context);
  return {
    differenceGrades: byItem(gradeScores(responses), concludeFromScores, context, hiddenReference),
    pairedComparisons: byItem(choiceScores(responses), concludeFromChoices, context),
    likert,
    ranks: concludeInGroups(ranks, rankGroups, concludeFromScores, context),
  };
}
