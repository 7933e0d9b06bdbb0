import type { Dataset, Remarks } from '../design/dataset.ts';
import { settleDesign } from '../design/design.ts';
import type { MetricTable } from '../design/metric-table.ts';
import type { Plan } from '../design/plan.ts';
import { ofKind } from '../design/responses.ts';
import { InputError } from '../input-error.ts';
import { collectComments, summariseQuestionnaire } from './answers.ts';
import { remarkOnDesign, remarkOnLimits, remarkOnPanelSize, warnOfCopies } from './cautions.ts';
import { differenceGrades } from './difference-grades.ts';
import { likertSummaries } from './likert.ts';
import { scoresForMetrics } from './metric-scores.ts';
import { compareMetrics } from './metrics.ts';
import { concludeOverListeners } from './other-conclusions.ts';
import { pairedComparisons } from './paired-comparisons.ts';
import { analyzePreferences } from './preferences.ts';
import { withAliases, withoutEmails } from './privacy.ts';
import { analyzeScales } from './rating-scales.ts';
import type { Results } from './results.ts';
import {
  warnOfHardTrials,
  warnOfLosses,
  warnOfUnidentified,
  warnOfUntouched,
} from './screening-cautions.ts';
import { applyScreening } from './screening.ts';
import { settingsOf } from './settings.ts';

/** Settles who counts, and computes every statistic. */
export function analyzeDataset(dataset: Dataset, plan: Plan = {}, metrics?: MetricTable): Results {
  const remarks: Remarks = { notes: [...dataset.notes], warnings: [...dataset.warnings] };
  const { design, panel, responses } = settleDesign(dataset, plan, remarks);
  if (responses.length === 0) {
    const causes = [...remarks.warnings, ...remarks.notes].filter((one) => /left out/i.test(one));
    throw new InputError(['there are no ratings to analyse.', ...causes].join(' '));
  }

  const screening = applyScreening(panel, responses, design, plan);
  const excluded = new Set(screening.excluded);
  const kept = responses.filter(({ listener }) => !excluded.has(listener));
  const settings = settingsOf(plan);
  const ratings = ofKind(responses, 'rating');
  const context = { design, plan, remarks };
  const scales = analyzeScales(ratings, screening, context);
  const [first, ...others] = scales.map(({ results }) => results);
  const { publicScreening, publicId } = withAliases(screening, remarks);
  const overListeners = concludeOverListeners(
    kept
      .filter(({ kind }) => kind !== 'rating')
      .map((one) => ({ ...one, listener: publicId(one.listener) })),
    context,
  );

  const screened = { screening, panel, responses, design, plan };
  remarks.warnings.push(
    ...warnOfLosses(screened),
    ...warnOfUnidentified(screening, dataset),
    ...warnOfHardTrials(screened),
    ...scales.flatMap((one) => warnOfUntouched(one.keptTrials, one.design, publicId)),
  );

  const keptPanel = panel.filter(({ id }) => !excluded.has(id));
  for (const { rated, keptTrials, results } of scales) {
    remarkOnDesign(keptTrials, keptPanel, remarks);
    warnOfCopies(rated, remarks);
    remarkOnPanelSize(results.groups, results.plannedGroups, settings, remarks);
  }
  const ratingGroups = scales.flatMap(({ results }) => results.groups);
  remarkOnLimits([ratingGroups, ...Object.values(overListeners)].flat(), remarks);
  const heard = metrics && scoresForMetrics(scales[0].keptTrials, kept, context);
  const metricResults = heard && compareMetrics(metrics, heard.pages, design.conditions, remarks);
  if (heard?.caution && metricResults?.length) remarks.warnings.push(heard.caution);

  const questionnaire = summariseQuestionnaire(keptPanel, plan, remarks);
  // A comment may explain why somebody failed the screening, so only the plan silences one.
  const silenced = new Set(panel.filter((one) => one.excludedByPlan).map(({ id }) => id));

  const { conditions, training } = design;
  const { scale, trials, plannedGroups, normality, groups, unscreenedGroups } = first;
  // Several scales give rise to the same remarks.
  const published = (texts: string[]) => [...new Set(texts)].map(withoutEmails);
  return {
    format: 'colorless-results',
    version: 1,
    title: plan.title ?? dataset.title ?? 'Listening test',
    simulated: dataset.listeners.some(({ simulated }) => simulated),
    ratings: ofKind(dataset.responses, 'rating').length,
    ratingsAnalysed: ofKind(kept, 'rating').length,
    warnings: published(remarks.warnings),
    notes: published(remarks.notes),
    settings,
    design: { scale, conditions, training, trials, plannedGroups },
    screening: publicScreening,
    normality,
    groups,
    unscreenedGroups,
    otherScales: others,
    differenceGrades: differenceGrades(ofKind(kept, 'grades'), design, settings),
    pairedComparisons: pairedComparisons(ofKind(kept, 'choice'), design, settings),
    likert: likertSummaries(ofKind(kept, 'likert'), design, plan),
    preferences: analyzePreferences(ofKind(kept, 'preference'), context),
    overListeners,
    metrics: heard && metricResults ? { scale: heard.scale, results: metricResults } : null,
    questionnaire,
    comments: collectComments(responses.filter(({ listener }) => !silenced.has(listener))),
  };
}
