import { extent, sum } from 'd3';
import { rangeText } from '../../design/scale.ts';
import type { Inference } from '../../results/conclusions/compare-conditions.ts';
import { mainGroups, type Results } from '../../results/results.ts';
import { bootstrapDraws } from '../../stats/bootstrap-mean.ts';
import { mostShapiroValues } from '../../stats/shapiro-wilk.ts';
import { mostExactDifferences } from '../../stats/signed-rank.ts';
import { counted, fixed, listOf, plain, pStatement } from '../../text/wording.ts';
import { scaleViews, titled } from '../by-scale.ts';
import { numbersText, type Vocabulary } from '../vocabulary.ts';
import { conclusionSentences } from './conclusion-methods.ts';
import { preferenceMethods } from './preferences.ts';
import { screeningSentences } from './screening.ts';

type Sentence = string | false | undefined;

function paragraph(sentences: readonly Sentence[]): string[] {
  const told = sentences.filter(Boolean);
  return told.length > 0 ? [told.join(' ')] : [];
}

function span(counts: readonly number[]): string {
  return [...new Set(extent(counts))].map((count) => count?.toLocaleString('en')).join(' to ');
}

function designSentences(results: Results, words: Vocabulary): Sentence[] {
  const { design, screening, questionnaire } = results;
  const views = scaleViews(results);
  const rated = new Set(
    views
      .flatMap((view) => view.results.unscreenedGroups ?? view.results.groups)
      .flatMap((one) => one.conditions.map(({ name }) => name)),
  );
  const trials = new Set(views.flatMap((view) => view.results.design.trials)).size;
  const scales = views.map((view) => {
    const { scale } = view.results.design;
    const centre =
      scale.centre === undefined
        ? ''
        : `, with ${plain(scale.centre)} for a sound like the reference`;
    return `${scale.attribute ? `for ${scale.attribute} ` : ''}on a scale from ${rangeText(scale)}${centre}`;
  });
  const special = design.conditions
    .filter(({ role }) => role !== 'system')
    .map(({ name, role }) => {
      const kind = role === 'reference' ? 'a hidden reference' : `a ${role}`;
      return kind.includes(words.label(name).toLowerCase())
        ? kind
        : `${kind} (${words.label(name)})`;
    });
  const raters = screening.listeners.filter(({ trials }) => trials > 0);
  const kept = raters.filter((one) => one.kept);
  const each = span((kept.length > 0 ? kept : raters).map(({ trials }) => trials));
  const whose =
    kept.length > 0 && screening.excluded.length > 0 ? 'remaining listener' : 'listener';
  const test = results.groups.some(({ comparisons }) => comparisons.length > 0)
    ? 'multiple-stimulus'
    : 'listening';
  const conditions = `${counted(rated.size, 'condition')}${special.length > 0 ? `, including ${listOf(special)},` : ''}`;
  // Somebody may have been screened out before their first rating, and is counted further on.
  const entrants = screening.listeners.filter((one) => one.trials > 0 || !one.kept).length;
  const opening =
    entrants > raters.length
      ? `In a ${test} test with ${counted(entrants, 'listener')}, ${conditions} ${rated.size === 1 ? 'was' : 'were'} rated`
      : `In a ${test} test, ${counted(entrants, 'listener')} rated ${conditions}`;
  const age = questionnaire.find(({ name }) => /^(age|alter)$/i.test(name))?.numbers;
  return [
    `${opening} in ${counted(trials, 'trial')}${views.length > 1 ? ', with each scale analysed apart:' : ''} ${scales.join('; ')}.`,
    design.training.length > 0 && 'Training trials were not counted.',
    ...screeningSentences(results),
    each !== span([trials]) && `Each ${whose} rated ${each} of the trials.`,
    age ? `The mean age of the listeners analysed was ${numbersText(age)}.` : false,
  ];
}

function normalitySentence({ normality, settings }: Results): Sentence {
  if (!normality) return false;
  const { n, w, p } = normality;
  const ratings = `the ${counted(n, 'rating')} of the systems under test`;
  if (p === null) {
    return `The Shapiro–Wilk statistic of ${ratings} was W = ${fixed(w, 3)}; it has no reliable p-value beyond ${counted(mostShapiroValues, 'rating')}.`;
  }
  return `A Shapiro–Wilk test of ${ratings} ${p < settings.alpha ? 'rejected' : 'did not reject'} normality (W = ${fixed(w, 3)}, ${pStatement(p)}).`;
}

function testSentences(results: Results, words: Vocabulary): Sentence[] {
  const { settings, design } = results;
  const groups = results.groups.filter(({ comparisons }) => comparisons.length > 0);
  if (groups.length === 0) return [];
  const allExact = groups.every(({ comparisons }) => comparisons.every(({ exact }) => exact));
  const pools = groups.some(({ trials }) => trials.length > 1);
  const where = design.plannedGroups
    ? `in each of ${counted(groups.length, 'group')} of trials`
    : pools
      ? 'in each trial and over all trials'
      : 'over the one trial';
  const draws = groups.flatMap(({ conditions }) =>
    conditions.map((one) => bootstrapDraws(one.listeners)),
  );
  const anovas = groups.flatMap(({ omnibus }) =>
    omnibus?.anova.effects.length ? [omnibus.anova] : [],
  );
  return [
    'For comparison, the analysis of Dal Santo et al. was also made.',
    normalitySentence(results),
    `Conditions were compared ${where} with two-sided Wilcoxon signed-rank tests (mid-ranks, zero differences dropped, exact p-values${allExact ? '' : ` up to ${mostExactDifferences} differences and the normal approximation beyond`}).`,
    groups.some(({ comparisons }) => comparisons.length > 1) &&
      `The ${words.correction} correction was applied to the ${span(groups.map(({ comparisons }) => comparisons.length))} comparisons of each group, at α = ${settings.alpha}.`,
    pools &&
      (settings.averageWithinListeners
        ? 'Each listener’s ratings were first averaged over the trials of a group.'
        : 'Ratings were paired by listener and trial, so a group of several trials counts each listener more than once.'),
    'Effect sizes are rank-biserial correlations and Hodges–Lehmann shifts.',
    `The 95% intervals of means are percentile intervals from ${span(draws)} bootstrap samples of the listeners.`,
    anovas.length > 0 &&
      'Overall differences were tested with Friedman tests and with repeated-measures ANOVA, using the Huynh–Feldt correction or the multivariate test as ITU-R BS.1534-3 recommends.',
    anovas.some(({ onListenerMeans }) => onListenerMeans) &&
      'Where most listeners had not rated every trial, the ANOVA used each listener’s means over trials.',
  ];
}

/** How the scales that name their attribute were treated. */
function pooledSentence(groups: Results['overListeners']['likert']): string {
  const scales = new Map(
    groups.flatMap(({ stated }) => (stated ? [[stated.attribute, stated]] : [])),
  );
  const told = [...scales.values()].map(({ attribute, values = [], centre }) => {
    const tested =
      centre === undefined
        ? ''
        : ` and tested against ${plain(centre)}, which is like the reference`;
    return ` Answers under ${attribute}, from ${plain(Number(values[0]))} to ${plain(Number(values.at(-1)))}, were averaged over each listener’s trials${tested}.`;
  });
  return told.join('');
}

function otherParagraphs(results: Results, words: Vocabulary): string[] {
  const count = (cells: readonly { trial: string | null; n: number }[]) =>
    sum(cells, ({ trial, n }) => (trial === null ? 0 : n));
  const { differenceGrades: grades, pairedComparisons: choices, likert, overListeners } = results;
  const about = (cells: readonly unknown[], groups: readonly Inference[], lead: string) =>
    cells.length > 0
      ? paragraph([lead, ...conclusionSentences(groups, results.settings, words)])
      : [];
  return [
    ...about(
      grades,
      overListeners.differenceGrades,
      `From ${counted(count(grades), 'BS.1116 trial')}, difference grades (the condition’s grade less the hidden reference’s) were averaged for each listener, and tested against zero and against each other.`,
    ),
    ...about(
      choices,
      overListeners.pairedComparisons,
      `Of the ${counted(count(choices), 'paired comparison')}, those without a decision were left out.`,
    ),
    ...paragraph(preferenceMethods(results, words)),
    ...about(
      overListeners.ranks,
      overListeners.ranks,
      'Conditions were ranked from 1 for the worst, and those that tied got the mean of their ranks.',
    ),
    ...about(
      likert,
      overListeners.likert,
      `The ${counted(count(likert), 'Likert answer')} were counted and, on ordered scales, averaged with 95% Student intervals.${pooledSentence(overListeners.likert)}`,
    ),
    ...paragraph([
      Boolean(results.metrics?.results.length) &&
        'Metrics were set against the mean rating of each condition in each trial by Pearson’s and Spearman’s correlations, with 95% intervals from Fisher’s z, and by the RMSE after a monotonic least-squares mapping, as in ITU-T P.1401.',
    ]),
  ];
}

/** Paragraphs for a paper's methods section, with this study's numbers. */
export function methodsParagraphs(results: Results, words: Vocabulary): string[] {
  const hasMushra = results.design.trials.length > 0;
  const views = scaleViews(results);
  const main = views.flatMap((view) => mainGroups(view.results, view.results.groups));
  return [
    ...paragraph([
      results.simulated && 'These results include simulated ratings.',
      ...(hasMushra ? designSentences(results, words) : screeningSentences(results)),
      ...conclusionSentences(main, results.settings, words),
    ]),
    ...views.flatMap((view) =>
      paragraph(testSentences(view.results, view.words)).map((text) => titled(view, text)),
    ),
    ...otherParagraphs(results, words),
  ];
}
