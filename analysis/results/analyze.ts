import type { Dataset, Remarks } from '../design/dataset.ts';
import { settleDesign } from '../design/design.ts';
import { settleGroups } from '../design/groups.ts';
import type { MetricTable } from '../design/metric-table.ts';
import type { Plan } from '../design/plan.ts';
import { ofKind } from '../design/responses.ts';
import { InputError } from '../input-error.ts';
import { sortedNames } from '../text/names.ts';
import { collectComments, summariseQuestionnaire } from './answers.ts';
import { remarkOnDesign, remarkOnLimits, remarkOnPanelSize } from './cautions.ts';
import { planForRatings } from './conclusions/pooling.ts';
import { differenceGrades } from './difference-grades.ts';
import { likertSummaries } from './likert.ts';
import { compareMetrics } from './metrics.ts';
import { analyzeMushra } from './mushra.ts';
import { concludeOverListeners, scoresForMetrics } from './other-conclusions.ts';
import { pairedComparisons } from './paired-comparisons.ts';
import { withAliases, withoutEmails } from './privacy.ts';
import { toRatedTrials } from './rated-trials.ts';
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
  const trials = sortedNames(ratings.map(({ trial }) => trial));
  const context = { design, plan, remarks };
  const grouping = settleGroups(trials, design, planForRatings(trials, context), remarks);
  const { plannedGroups } = grouping;
  const rated = toRatedTrials(ratings, plan, remarks);
  const mushra = analyzeMushra(rated, grouping, { design, screening, settings });
  const { publicScreening, publicId } = withAliases(screening, remarks);
  const overListeners = concludeOverListeners(
    kept.flatMap((one) =>
      one.kind === 'rating' ? [] : { ...one, listener: publicId(one.listener) },
    ),
    context,
  );

  const screened = { screening, panel, responses, design, plan };
  const keptTrials = rated.filter(({ listener }) => !excluded.has(listener));
  remarks.warnings.push(
    ...warnOfLosses(screened),
    ...warnOfUnidentified(screening, dataset),
    ...warnOfHardTrials(screened),
    ...warnOfUntouched(keptTrials, design, publicId),
  );

  remarkOnDesign(rated, panel, remarks);
  remarkOnPanelSize(mushra.groups, plannedGroups, settings, remarks);
  remarkOnLimits([mushra.groups, ...Object.values(overListeners)].flat(), remarks);
  const heard =
    metrics &&
    (ratings.length > 0
      ? { pages: keptTrials, scale: design.scale }
      : scoresForMetrics(kept, context));
  const metricResults = heard && compareMetrics(metrics, heard.pages, design.conditions, remarks);

  const keptPanel = panel.filter(({ id }) => !excluded.has(id));
  const questionnaire = summariseQuestionnaire(keptPanel, plan, remarks);
  // A comment may explain why somebody failed the screening, so only the plan silences one.
  const silenced = new Set(panel.filter((one) => one.excludedByPlan).map(({ id }) => id));

  const { scale, conditions, training } = design;
  return {
    format: 'colorless-results',
    version: 1,
    title: plan.title ?? dataset.title ?? 'Listening test',
    simulated: dataset.listeners.some(({ simulated }) => simulated),
    ratings: ofKind(dataset.responses, 'rating').length,
    ratingsAnalysed: ofKind(kept, 'rating').length,
    warnings: remarks.warnings.map(withoutEmails),
    notes: remarks.notes.map(withoutEmails),
    settings,
    design: { scale, conditions, training, trials, plannedGroups },
    screening: publicScreening,
    ...mushra,
    differenceGrades: differenceGrades(ofKind(kept, 'grades'), design, settings),
    pairedComparisons: pairedComparisons(ofKind(kept, 'choice'), design, settings),
    likert: likertSummaries(ofKind(kept, 'likert'), design, plan),
    overListeners,
    metrics: heard && metricResults ? { scale: heard.scale, results: metricResults } : null,
    questionnaire,
    comments: collectComments(responses.filter(({ listener }) => !silenced.has(listener))),
  };
}
