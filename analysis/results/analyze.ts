import { findDesign } from '../design/design.ts';
import { findGroups } from '../design/groups.ts';
import type { Remarks } from '../design/remarks.ts';
import { InputError } from '../input-error.ts';
import { sortedNames } from '../text/names.ts';
import type { Plan } from '../design/plan.ts';
import { everyResponse, type Responses } from '../design/responses.ts';
import { collectComments, summariseQuestionnaire } from './answers.ts';
import { remarkOnDesign, remarkOnPanelSize, remarkOnScreening } from './cautions.ts';
import { differenceGrades } from './difference-grades.ts';
import { likertSummaries } from './likert.ts';
import { analyzeMushra } from './mushra.ts';
import { toPages } from './pages.ts';
import { pairedComparisons } from './paired-comparisons.ts';
import { withAliases, withoutEmails } from './privacy.ts';
import type { Results } from './results.ts';
import { screen } from './screening.ts';
import { settingsOf } from './settings.ts';

/** Screens the listeners and computes every statistic. The order of the responses is immaterial. */
export function analyze(given: Responses, plan: Plan = {}): Results {
  const remarks: Remarks = { notes: [...given.notes], warnings: [] };
  const { design, responses } = findDesign(given, plan, remarks);
  if (everyResponse(responses).length === 0) {
    const causes = remarks.notes.filter((note) => /left out/i.test(note));
    throw new InputError(['there are no ratings to analyse.', ...causes].join(' '));
  }

  const { ratings } = responses;
  const settings = settingsOf(plan);
  const trials = sortedNames(ratings.map(({ trial }) => trial));
  const groups = findGroups(trials, plan, remarks);
  const screening = screen(ratings, design, plan, remarks);
  const pages = toPages(ratings, remarks);
  const mushra = analyzeMushra(pages, groups, { design, screening, settings });
  remarkOnScreening(screening, plan, remarks);
  remarkOnDesign(pages, responses.listeners, remarks);
  remarkOnPanelSize(mushra.groups, settings, remarks);

  const kept = new Set(screening.kept);
  const panel = responses.listeners.filter(({ id }) => ratings.length === 0 || kept.has(id));
  const questionnaire = summariseQuestionnaire(panel, plan, remarks);
  const publicScreening = withAliases(screening, remarks);
  return {
    format: 'colorless-results',
    version: 1,
    title: plan.title ?? given.title ?? 'Listening test',
    simulated: given.listeners.some(({ simulated }) => simulated),
    ratings: given.ratings.length,
    ratingsAnalysed: ratings.filter(({ listener }) => kept.has(listener)).length,
    warnings: remarks.warnings.map(withoutEmails),
    notes: remarks.notes.map(withoutEmails),
    settings,
    design: { ...design, trials, plannedGroups: Boolean(plan.groups?.length) },
    screening: publicScreening,
    ...mushra,
    differenceGrades: differenceGrades(responses.grades, design, settings),
    pairedComparisons: pairedComparisons(responses.choices, design, settings),
    likert: likertSummaries(responses.likertAnswers, design, plan),
    questionnaire,
    comments: collectComments(everyResponse(responses)),
  };
}
