import { range } from 'd3';
import { scatterCharts, type ScatterPanel } from '../../figures/scatter-chart.ts';
import type { Agreement, MetricResults } from '../../results/metrics.ts';
import type { Results } from '../../results/results.ts';
import { leastCubicPoints, mapped } from '../../stats/monotonic-mapping.ts';
import { fixed } from '../../text/wording.ts';
import { figuresOf, type ReportSection } from '../content.ts';
import { column, intervalColumn, tableOf } from '../table.ts';
import { decimalsOn, type Vocabulary } from '../vocabulary.ts';

function pointsOf({ points }: MetricResults, words: Vocabulary): ScatterPanel['points'] {
  return points.map((one) => ({
    x: one.value,
    y: one.rating,
    condition: words.shown(one.condition),
  }));
}

function mappingPanel(metric: MetricResults, words: Vocabulary): ScatterPanel {
  const { name, mapping, pearson, spearman, rmse } = metric;
  const [low, high] = mapping.domain;
  return {
    xLabel: name,
    note: `r = ${fixed(pearson.r, 2)}, ρ = ${fixed(spearman.r, 2)}, RMSE after mapping = ${fixed(rmse.value, words.decimals)}`,
    points: pointsOf(metric, words),
    curve: range(41)
      .map((step) => low + (step / 40) * (high - low))
      .map((x) => [x, mapped(mapping, x)]),
  };
}

/** On the listeners' scale with the line of equality, widened for any prediction beyond it. */
function predictionPanel(
  metric: MetricResults,
  { min, max }: Results['design']['scale'],
  words: Vocabulary,
): ScatterPanel {
  const [low, high] = metric.mapping.domain;
  return {
    xLabel: 'Predicted rating (computed, not heard)',
    xRange: [Math.min(min, low), Math.max(max, high)],
    note: `r = ${fixed(metric.pearson.r, 2)}, RMSE without mapping = ${fixed(metric.prediction?.rmse ?? 0, words.decimals)}`,
    points: pointsOf(metric, words),
    curve: [
      [min, min],
      [max, max],
    ],
    dashed: true,
  };
}

type Row = Agreement & { readonly name: string };

function correlationColumns(heading: string, key: string, of: (row: Row) => Row['mappedPearson']) {
  return [
    column<Row>(heading, key, 2, (row) => of(row)?.r ?? null),
    intervalColumn<Row>(key, 2, (row) => of(row)?.interval ?? null),
  ];
}

export function metricsSection({ metrics }: Results, vocabulary: Vocabulary): ReportSection {
  const heading = 'Metrics against ratings';
  if (!metrics) return { heading, content: [] };
  const { scale, results } = metrics;
  const words = { ...vocabulary, decimals: decimalsOn(scale) };
  const axis = { label: 'Listeners’ mean rating', ...scale };
  const dots = 'Each dot is one condition in one trial.';
  const figures = [
    ...figuresOf(
      'predicted-and-heard',
      `The listeners’ mean ratings against the ratings that were predicted from the sounds. The prediction is no listening result. ${dots} On the dashed line the two agree.`,
      scatterCharts({
        title: 'Predicted and heard ratings',
        axis,
        panels: results
          .filter((one) => one.prediction)
          .map((one) => predictionPanel(one, scale, words)),
      }),
    ),
    ...figuresOf(
      'metrics',
      `The listeners’ mean ratings against each metric. ${dots} The curve is the monotonic mapping, r is Pearson’s correlation before it, and ρ is Spearman’s.`,
      scatterCharts({
        title: 'Metrics against ratings',
        axis,
        panels: results.filter((one) => !one.prediction).map((one) => mappingPanel(one, words)),
      }),
    ),
  ];
  const ofSystems = results.flatMap(({ name, systemsOnly }) =>
    systemsOnly ? { name, ...systemsOnly } : [],
  );
  const table = tableOf<Row>(
    {
      name: 'metrics',
      caption: `Each metric against the mean ratings of n sounds: Pearson’s and Spearman’s correlations, then Pearson’s and the RMSE after a monotonic cubic mapping (a line below ${leastCubicPoints} sounds). The intervals take the sounds as independent.`,
    },
    [
      {
        heading: ofSystems.length > 0 ? 'All sounds' : undefined,
        keys: { sounds: 'all' },
        rows: results,
      },
      {
        heading: 'Without the reference and the anchors',
        keys: { sounds: 'systems' },
        rows: ofSystems,
      },
    ],
    [
      column('Metric', 'metric', 'text', (row) => row.name),
      column('n', 'n', 0, (row) => row.n),
      ...correlationColumns('Pearson', 'pearson', (row) => row.pearson),
      ...correlationColumns('Spearman', 'spearman', (row) => row.spearman),
      ...correlationColumns('Mapped', 'mapped_pearson', (row) => row.mappedPearson),
      column('RMSE', 'rmse', words.decimals, (row) => row.rmse.value),
      intervalColumn('rmse', words.decimals, (row) => row.rmse.interval),
    ],
  );
  return { heading, content: [...figures, ...table] };
}
