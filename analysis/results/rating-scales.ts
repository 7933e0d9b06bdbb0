// The whole analysis of ratings is made once for each attribute, and for each range of scores.
import type { Design } from '../design/design.ts';
import { settleGroups } from '../design/groups.ts';
import type { Rating } from '../design/responses.ts';
import { ratingsOn, scaleTitle, screensListeners } from '../design/scale.ts';
import type { RatingScale, Scale } from '../design/scale.ts';
import { sortedNames } from '../text/names.ts';
import { listOf, quoted } from '../text/wording.ts';
import { planForRatings, type AnalysisContext } from './conclusions/pooling.ts';
import { analyzeMushra, type MushraResults } from './mushra.ts';
import { toRatedTrials } from './rated-trials.ts';
import type { Screening } from './screening.ts';
import { settingsOf } from './settings.ts';

export interface ScaleResults extends MushraResults {
  readonly scale: Scale;
  readonly trials: readonly string[];
  readonly plannedGroups: boolean;
  readonly ratingsAnalysed: number;
}

function analyzeScale(
  one: RatingScale,
  ratings: readonly Rating[],
  screening: Screening,
  context: AnalysisContext,
) {
  const { plan, remarks } = context;
  const { scale } = one;
  const scalesByTrial = new Map([...one.trials].map(([trial, wording]) => [trial, { 1: wording }]));
  const design: Design = { ...context.design, scale, ratingScales: [one], scalesByTrial };
  const trials = sortedNames(one.trials.keys());
  const grouping = settleGroups(trials, design, planForRatings(trials, context), remarks);
  const own = ratingsOn(one, ratings);
  const rated = toRatedTrials(own, plan, remarks);
  const excluded = new Set(screening.excluded);
  const results: ScaleResults = {
    scale,
    trials,
    plannedGroups: grouping.plannedGroups,
    ratingsAnalysed: own.filter(({ listener }) => !excluded.has(listener)).length,
    ...analyzeMushra(rated, grouping, { design, screening, settings: settingsOf(plan) }),
  };
  return {
    results,
    design,
    rated,
    keptTrials: rated.filter(({ listener }) => !excluded.has(listener)),
  };
}

function remarkOnScales({ design, remarks }: AnalysisContext): void {
  const all = design.ratingScales.map(({ scale }) => scale);
  const titles = (scales: readonly RatingScale[]) =>
    listOf(scales.map(({ scale }) => quoted(scaleTitle(scale, all))));
  const screening = design.ratingScales.filter(screensListeners);
  const others = design.ratingScales.filter((one) => !screensListeners(one));
  if (others.length > 0 && design.conditions.some(({ role }) => role === 'reference')) {
    remarks.notes.push(
      `Nobody was screened by their ratings under ${titles(others)}, where the hidden reference need not belong at the top.`,
    );
  }
  if (new Set(screening.map(({ scale }) => `${scale.min} ${scale.max}`)).size > 1) {
    remarks.notes.push(
      `For the screening, the ratings under ${titles(screening.slice(1))} were stretched to the range of ${titles(screening.slice(0, 1))}.`,
    );
  }
}

/** The analysis of each scale. A study without ratings gets an empty one. */
export function analyzeScales(
  ratings: readonly Rating[],
  screening: Screening,
  context: AnalysisContext,
) {
  const { scale, ratingScales } = context.design;
  remarkOnScales(context);
  const scales = ratingScales.length > 0 ? ratingScales : [{ scale, trials: new Map() }];
  return scales.map((one) => analyzeScale(one, ratings, screening, context));
}
