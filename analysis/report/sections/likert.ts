import { extent, group, interpolateViridis } from 'd3';
import { swatch } from '../../figures/legend.ts';
import { estimateMark, stackMark } from '../../figures/marks.ts';
import { panelCharts, type Mark } from '../../figures/panel-chart.ts';
import { toNumber } from '../../text/numbers.ts';
import { inScaleOrder, type LikertSummary } from '../../results/likert.ts';
import type { LikertGroup } from '../../results/other-conclusions.ts';
import type { Results } from '../../results/results.ts';
import { onScale } from '../by-scale.ts';
import { groupsByTrial, partsByTrial } from '../cell-layout.ts';
import { estimatesTable, listenerContent } from '../inference-layout.ts';
import { figuresOf, type ReportSection } from '../content.ts';
import { column, intervalColumn, tableOf } from '../table.ts';
import { inSteps, type Vocabulary } from '../vocabulary.ts';

/** More colours than this could not be told apart; the table has the counts. */
const mostStackedValues = 24;

function valuesOf(cells: readonly LikertSummary[]): readonly string[] {
  return inScaleOrder([
    ...new Set(cells.flatMap(({ counts }) => counts.map(({ value }) => value))),
  ]);
}

type Scales = ReadonlyMap<number, readonly LikertSummary[]>;

/** The groups of one scale, which is named if the pages have several. */
function groupsOf(
  scales: Scales,
  scale: number,
  words: Vocabulary,
  mark: (cell: LikertSummary) => Mark,
) {
  const panel = scales.size > 1 || scale > 1 ? `Scale ${scale}` : undefined;
  return groupsByTrial(scales.get(scale) ?? [], words, mark).map((one) => ({ ...one, panel }));
}

/** Each scale has values of its own, and so a key and a figure of its own. */
function distributionFigures(cells: readonly LikertSummary[], words: Vocabulary) {
  const scales = group(cells, ({ scale }) => scale);
  const drawings = [...scales].flatMap(([scale, own]) => {
    const values = valuesOf(own);
    if (values.length > mostStackedValues) return [];
    const colorOf = (value: string) =>
      interpolateViridis(values.indexOf(value) / Math.max(1, values.length - 1));
    const stack = ({ counts, n }: LikertSummary) =>
      stackMark(
        counts.map(({ value, count }) => ({ percent: (100 * count) / n, color: colorOf(value) })),
      );
    return panelCharts({
      title: 'Likert answers',
      axis: { label: 'Answers (%)', min: 0, max: 100 },
      groups: groupsOf(scales, scale, words, stack),
      legend: values.map((value) => ({ text: value, sample: swatch(colorOf(value)) })),
    });
  });
  const caption =
    'The share of each Likert answer, stacked from the bottom in the order of the key.';
  return figuresOf('likert-distributions', caption, drawings);
}

function meanFigures(cells: readonly LikertSummary[], words: Vocabulary) {
  const numeric = cells.filter(({ mean }) => mean !== null);
  const scales = group(numeric, ({ scale }) => scale);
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
      groups: [...scales.keys()].flatMap((scale) =>
        groupsOf(scales, scale, words, ({ mean, interval }) => estimateMark(mean, interval)),
      ),
    }),
  );
}

function scalesSection(
  likert: readonly LikertSummary[],
  groups: readonly LikertGroup[],
  words: Vocabulary,
  stated?: LikertGroup['stated'],
): ReportSection {
  const estimates = groups.flatMap((one) => one.estimates);
  const [min = 0, max = 1] = extent([
    ...(stated?.values ?? []).map(toNumber),
    ...estimates.flatMap(({ listenerMeans, interval }) => [...listenerMeans, ...(interval ?? [])]),
  ]);
  const label = stated?.attribute ?? 'Mean value';
  const axis = { label, min, max: max > min ? max : min + 1, baseline: stated?.centre };
  const kind = { name: 'likert', title: 'Mean Likert values', axis, mean: 'Mean value' };
  const table = tableOf(
    {
      name: 'likert',
      caption:
        'Likert answers: the mean with its 95% Student interval where the values are numbers, and each value with its count.',
    },
    partsByTrial(likert),
    [
      words.conditionColumn('Condition', (row) => row.condition),
      column('Scale', 'scale', 0, (row) => row.scale),
      column('n', 'n', 0, (row) => row.n),
      column('Mean', 'mean', 2, (row) => row.mean),
      intervalColumn('mean', 2, (row) => row.interval),
      column('Value (count)', 'counts', 'text', (row) =>
        row.counts.map(({ value, count }) => `${value} (${count})`).join(', '),
      ),
    ],
  );
  return {
    heading: stated?.attribute ?? 'Likert scales',
    content: [
      ...listenerContent(kind, groups, words),
      ...(stated ? estimatesTable('likert-findings', groups, inSteps(words)) : []),
      ...distributionFigures(likert, words),
      ...meanFigures(likert, words),
      ...table,
    ],
  };
}

/** A section for the scales that name no attribute, and one for each attribute, such as DCR's. */
export function likertSections({ likert, overListeners }: Results, words: Vocabulary) {
  const byAttribute = group(overListeners.likert, ({ stated }) => stated?.attribute);
  const attributeOf = new Map(
    overListeners.likert.flatMap(({ trials, stated }) =>
      trials.map((trial): [string | null, string | undefined] => [trial, stated?.attribute]),
    ),
  );
  return [...new Set([undefined, ...byAttribute.keys()])].map((attribute): ReportSection => {
    const groups = byAttribute.get(attribute) ?? [];
    const cells = likert.filter(({ trial }) => attributeOf.get(trial) === attribute);
    const { heading, content } = scalesSection(cells, groups, words, groups.at(0)?.stated);
    const suffix = `-${attribute
      ?.toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join('-')}`;
    return { heading, content: onScale({ title: attribute ?? null, suffix }, content) };
  });
}
