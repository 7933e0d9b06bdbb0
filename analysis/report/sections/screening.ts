import { screeningChart, type ScreeningChart } from '../../figures/screening-chart.ts';
import type { Results } from '../../results/results.ts';
import type { Verdict } from '../../results/screening.ts';
import { screeningSentences } from '../prose/screening.ts';
import { figuresOf, type ReportSection } from '../content.ts';
import { sideBySide } from '../side-by-side.ts';
import { column, tableOf } from '../table.ts';
import { partsByGroup, shortId, type Vocabulary } from '../vocabulary.ts';

function screeningFigure({ screening, design }: Results) {
  const { referenceBelow, anchorAbove, exemptPercent } = screening.rules;
  const missShare = ({ reference }: Verdict) => reference.misses / Math.max(1, reference.trials);
  const raters = screening.listeners.filter((one) => one.trials > 0 || !one.screenedOut);
  const listeners = raters.toSorted(
    (a, b) => Number(b.kept) - Number(a.kept) || missShare(a) - missShare(b),
  );
  const rules: ScreeningChart['rules'][number][] = [];
  if (referenceBelow !== null) {
    const checks = listeners.map(({ reference }) => reference);
    rules.push({
      title: 'Hidden reference',
      threshold: referenceBelow,
      isMiss: (score) => score < referenceBelow,
      checks,
    });
  }
  if (anchorAbove !== null) {
    const checks = listeners.map(({ midAnchor }) => midAnchor);
    rules.push({
      title: 'Mid anchor',
      threshold: anchorAbove,
      isMiss: (score) => score > anchorAbove,
      checks,
    });
  }
  if (rules.length === 0) return [];

  const exempt =
    screening.exemptTrials.length > 0
      ? ` Trials in which over ${exemptPercent}% missed the mid anchor are not shown for it.`
      : '';
  const names = listeners.map(({ listener, kept }) => ({ name: shortId(listener), kept }));
  return figuresOf(
    'screening',
    `The ratings by which listeners were screened, a column for each listener; a number above it counts the misses.${exempt}`,
    [screeningChart({ scale: design.scale, listeners: names, rules })],
  );
}

export function screeningSection(results: Results, words: Vocabulary): ReportSection {
  const { listeners } = results.screening;
  if (screeningSentences(results).length === 0) return { heading: 'Screening', content: [] };
  const verdicts = tableOf(
    { name: 'screening', caption: 'The verdict on each listener.' },
    [{ rows: listeners }],
    [
      column('Listener', 'listener', 'text', (row) => shortId(row.listener)),
      column(null, 'id', 'text', (row) => row.listener),
      column('Trials', 'trials', 0, (row) => row.trials),
      column(null, 'reference_misses', 0, (row) => row.reference.misses),
      column(null, 'mid_anchor_misses', 0, (row) => row.midAnchor.misses),
      column('Kept', 'kept', 'text', (row) => row.kept),
      column('Reason', 'reason', 'text', (row) => row.reason),
    ],
  );

  const groups = sideBySide(results);
  const summaries = tableOf(
    {
      name: 'screening-summary',
      caption: 'Ratings with screening (kept listeners) and without it (all listeners).',
    },
    partsByGroup(results, groups, ({ conditions }) => conditions),
    [
      words.conditionColumn('Condition', (row) => row.all.name),
      column('n kept', 'n_kept', 0, (row) => row.kept?.n ?? 0),
      column('n all', 'n_all', 0, (row) => row.all.n),
      column('Median kept', 'median_kept', words.decimals, (row) => row.kept?.median ?? null),
      column('Median all', 'median_all', words.decimals, (row) => row.all.median),
      column('Mean kept', 'mean_kept', words.decimals, (row) => row.kept?.mean ?? null),
      column('Mean all', 'mean_all', words.decimals, (row) => row.all.mean),
    ],
  );
  const tests = tableOf(
    {
      name: 'screening-wilcoxon',
      caption: `The Wilcoxon tests’ p after the ${words.correction} correction, with screening (kept listeners) and without it (all listeners).`,
    },
    partsByGroup(results, groups, ({ comparisons }) => comparisons),
    [
      words.conditionColumn('A', (row) => row.all.a),
      words.conditionColumn('B', (row) => row.all.b),
      column('p kept', 'p_adjusted_kept', 'p', (row) => row.kept?.pAdjusted ?? null),
      column('p all', 'p_adjusted_all', 'p', (row) => row.all.pAdjusted),
      column('Same verdict', 'same_verdict', 'text', (row) => row.agrees),
    ],
  );
  return {
    heading: 'Screening',
    content: [
      { text: screeningSentences(results).join(' ') },
      ...screeningFigure(results),
      ...verdicts,
      ...summaries,
      ...tests,
    ],
  };
}
