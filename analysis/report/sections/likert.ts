import { extent, interpolateCividis, rgb } from 'd3';
import { swatch } from '../../figures/legend.ts';
import { estimateMark, stackMark } from '../../figures/marks.ts';
import { panelCharts, type Mark } from '../../figures/panel-chart.ts';
import { toNumber } from '../../ratings/tables/scores.ts';
import { sortedValues, type LikertSummary } from '../../results/likert.ts';
import type { Results } from '../../results/results.ts';
import { groupsByTrial, partsByTrial } from '../cell-layout.ts';
import { figuresOf, type ReportSection } from '../content.ts';
import { tableOf } from '../table.ts';
import type { Vocabulary } from '../vocabulary.ts';

/** More colours than this could not be told apart; the table has the counts. */
const mostStackedValues = 24;

const valuesOf = (cells: readonly LikertSummary[]) =>
  sortedValues(cells.flatMap(({ counts }) => counts.map(({ value }) => value)));

/** A panel for each scale, where there are several. */
function groupsOf(
  cells: readonly LikertSummary[],
  words: Vocabulary,
  mark: (cell: LikertSummary) => Mark,
) {
  const scales = [...new Set(cells.map(({ scale }) => scale))];
  return scales.flatMap((scale) =>
    groupsByTrial(
      cells.filter((cell) => cell.scale === scale),
      words,
      mark,
    ).map((group) => ({
      ...group,
      panel: scales.length > 1 || scale > 1 ? `Scale ${scale}` : undefined,
    })),
  );
}

function distributionFigures(cells: readonly LikertSummary[], words: Vocabulary) {
  const values = valuesOf(cells);
  if (values.length > mostStackedValues) return [];
  const colorOf = (value: string) =>
    rgb(interpolateCividis(values.indexOf(value) / Math.max(1, values.length - 1))).formatHex();
  const stack = ({ counts, n }: LikertSummary) =>
    stackMark(
      counts.map(({ value, count }) => ({ percent: (100 * count) / n, color: colorOf(value) })),
    );
  return figuresOf(
    'likert-distributions',
    'The share of each answer on the Likert scales, stacked in the order of the key from the bottom.',
    panelCharts({
      title: 'Likert answers',
      axis: { label: 'Answers (%)', min: 0, max: 100 },
      groups: groupsOf(cells, words, stack),
      legend: values.map((value) => ({ text: value, sample: swatch(colorOf(value)) })),
    }),
  );
}

function meanFigures(cells: readonly LikertSummary[], words: Vocabulary) {
  const numeric = cells.filter(({ mean }) => mean !== null);
  const [min = 0, max = 1] = extent([
    ...valuesOf(numeric).map(toNumber),
    ...numeric.flatMap(({ interval }) => interval ?? []),
  ]);
  return figuresOf(
    'likert-means',
    'Mean values on the Likert scales, with 95% Student intervals.',
    panelCharts({
      title: 'Likert means',
      axis: { label: 'Mean value', min, max: max > min ? max : min + 1 },
      groups: groupsOf(numeric, words, ({ mean, interval }) => estimateMark(mean, interval)),
    }),
  );
}

export function likertSection({ likert }: Results, words: Vocabulary): ReportSection {
  const table = tableOf(
    {
      name: 'likert',
      caption:
        'Likert answers: the mean with its 95% Student interval where the values are numbers, and each value with its count.',
    },
    partsByTrial(likert),
    [
      words.conditionColumn('Condition', (row) => row.condition),
      { heading: 'Scale', key: 'scale', format: 0, value: (row) => row.scale },
      { heading: 'n', key: 'n', format: 0, value: (row) => row.n },
      { heading: 'Mean', key: 'mean', format: 2, value: (row) => row.mean },
      { heading: '95% CI', key: 'mean', format: 2, interval: true, value: (row) => row.interval },
      {
        heading: 'Value (count)',
        key: 'counts',
        format: 'text',
        value: (row) => row.counts.map(({ value, count }) => `${value} (${count})`).join(', '),
      },
    ],
  );
  return {
    heading: 'Likert scales',
    content: [...distributionFigures(likert, words), ...meanFigures(likert, words), ...table],
  };
}
