import { screeningChart, type ScreeningChart } from '../../figures/screening-chart.ts';
import type { Results } from '../../results/results.ts';
import type { Verdict } from '../../results/screening.ts';
import { screeningSentences } from '../prose/screening.ts';
import { figuresOf, type ReportSection } from '../content.ts';
import { sideBySide } from '../side-by-side.ts';
import { tableOf } from '../table.ts';
import { partsByGroup, type Vocabulary } from '../vocabulary.ts';

function shortId(id: string): string {
  return /^[\da-f]{8}-[\da-f-]{27}$/i.test(id) ? id.slice(0, 8) : id;
}

function screeningFigure({ screening, design }: Results) {
  const { referenceBelow, anchorAbove, exemptPercent } = screening.rules;
  const missShare = ({ reference }: Verdict) => reference.misses / Math.max(1, reference.trials);
  const listeners = screening.listeners.toSorted(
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
      {
        heading: 'Listener',
        key: 'listener',
        format: 'text',
        value: (row) => shortId(row.listener),
      },
      { key: 'id', format: 'text', value: (row) => row.listener },
      { heading: 'Trials', key: 'trials', format: 0, value: (row) => row.trials },
      { key: 'reference_misses', format: 0, value: (row) => row.reference.misses },
      { key: 'mid_anchor_misses', format: 0, value: (row) => row.midAnchor.misses },
      { heading: 'Kept', key: 'kept', format: 'text', value: (row) => row.kept },
      { heading: 'Reason', key: 'reason', format: 'text', value: (row) => row.reason },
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
      { heading: 'n kept', key: 'n_kept', format: 0, value: (row) => row.kept?.n ?? 0 },
      { heading: 'n all', key: 'n_all', format: 0, value: (row) => row.all.n },
      {
        heading: 'Median kept',
        key: 'median_kept',
        format: words.decimals,
        value: (row) => row.kept?.median ?? null,
      },
      {
        heading: 'Median all',
        key: 'median_all',
        format: words.decimals,
        value: (row) => row.all.median,
      },
      {
        heading: 'Mean kept',
        key: 'mean_kept',
        format: words.decimals,
        value: (row) => row.kept?.mean ?? null,
      },
      {
        heading: 'Mean all',
        key: 'mean_all',
        format: words.decimals,
        value: (row) => row.all.mean,
      },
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
      {
        heading: 'p kept',
        key: 'p_adjusted_kept',
        format: 'p',
        value: (row) => row.kept?.pAdjusted ?? null,
      },
      { heading: 'p all', key: 'p_adjusted_all', format: 'p', value: (row) => row.all.pAdjusted },
      { heading: 'Same verdict', key: 'same_verdict', format: 'text', value: (row) => row.agrees },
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
