import { estimateMark } from '../../figures/marks.ts';
import { panelCharts } from '../../figures/panel-chart.ts';
import type { Results } from '../../results/results.ts';
import { decisionColumns, groupsByTrial, partsByTrial } from '../cell-layout.ts';
import { listenerContent } from '../inference-layout.ts';
import { figuresOf, type ReportSection } from '../content.ts';
import { column, intervalColumn, tableOf } from '../table.ts';
import type { Vocabulary } from '../vocabulary.ts';

export function pairedComparisonsSection(
  { pairedComparisons, overListeners }: Results,
  words: Vocabulary,
): ReportSection {
  const axis = { label: 'Share picking the reference', min: 0, max: 1, baseline: 0.5 };
  const kind = {
    name: 'paired-comparisons',
    title: 'Shares picking the reference',
    axis,
    mean: 'Share',
    singleTest: 'an exact two-sided binomial test against chance',
  };
  const figures = figuresOf(
    'paired-comparisons',
    'The share of decided answers that picked the reference over each condition in each trial, with 95% Clopper–Pearson intervals. The dashed line is chance.',
    panelCharts({
      title: 'Paired comparisons',
      axis,
      groups: groupsByTrial(pairedComparisons, words, ({ share, interval }) =>
        estimateMark(share, interval),
      ),
    }),
  );
  const table = tableOf(
    {
      name: 'paired-comparisons',
      caption:
        'How often the reference, the other signal or neither was picked, and exact two-sided binomial tests of the reference’s share against chance. Unlike the conclusions, they take every answer as independent.',
    },
    partsByTrial(pairedComparisons),
    [
      words.conditionColumn('Condition', (row) => row.condition),
      column('Ref.', 'correct', 0, (row) => row.correct),
      column('Other', 'incorrect', 0, (row) => row.incorrect),
      column('Neither', 'undecided_or_unknown', 0, (row) => row.undecided + row.unknown),
      column('Share', 'share', 2, (row) => row.share),
      intervalColumn('share', 2, (row) => row.interval),
      ...decisionColumns(words),
    ],
  );
  return {
    heading: 'Paired comparisons',
    content: [
      ...listenerContent(kind, overListeners.pairedComparisons, words),
      ...figures,
      ...table,
    ],
  };
}
