import { max } from 'd3';
import { estimateMark } from '../../figures/marks.ts';
import { panelCharts } from '../../figures/panel-chart.ts';
import type { Results } from '../../results/results.ts';
import { decisionColumns, groupsByTrial, partsByTrial } from '../cell-layout.ts';
import { listenerContent } from '../inference-layout.ts';
import { figuresOf, type ReportSection } from '../content.ts';
import { column, intervalColumn, tableOf } from '../table.ts';
import type { Vocabulary } from '../vocabulary.ts';

export function differenceGradesSection(
  { differenceGrades, overListeners }: Results,
  words: Vocabulary,
): ReportSection {
  const highest = max(differenceGrades, ({ grades }) => grades.at(-1)) ?? 0;
  const axis = {
    label: 'Difference grade',
    min: -4,
    max: Math.max(1, Math.ceil(highest)),
    baseline: 0,
  };
  const kind = {
    name: 'difference-grades',
    title: 'Mean difference grades',
    axis,
    mean: 'Mean grade',
    singleTest: 'a t-test against zero',
  };
  const figures = figuresOf(
    'difference-grades',
    'BS.1116 difference grades in each trial, the condition’s grade less the hidden reference’s, from 0 (imperceptible) to −4 (very annoying): means with 95% Student intervals over the single grades.',
    panelCharts({
      title: 'Difference grades',
      axis,
      groups: groupsByTrial(differenceGrades, words, ({ mean, interval, grades }) =>
        estimateMark(mean, interval, grades),
      ),
    }),
  );
  const table = tableOf(
    {
      name: 'difference-grades',
      caption:
        'Mean BS.1116 difference grades, and two-sided t-tests against zero with p before and after the correction within each trial. Unlike the conclusions, they take every answer as independent.',
    },
    partsByTrial(differenceGrades),
    [
      words.conditionColumn('Condition', (row) => row.condition),
      column('n', 'n', 0, (row) => row.n),
      column('Mean', 'mean', 2, (row) => row.mean),
      intervalColumn('mean', 2, (row) => row.interval),
      column('t', 't', 2, (row) => row.t),
      ...decisionColumns(words),
    ],
  );
  return {
    heading: 'Difference grades',
    content: [
      ...listenerContent(kind, overListeners.differenceGrades, words),
      ...figures,
      ...table,
    ],
  };
}
