import { boxMark, estimateMark, mostDots } from '../../figures/marks.ts';
import { panelCharts, type Mark } from '../../figures/panel-chart.ts';
import type { GroupResults } from '../../results/mushra.ts';
import type { Results } from '../../results/results.ts';
import type { Summary } from '../../results/summaries.ts';
import { tidy } from '../../stats/sample.ts';
import { counted } from '../../text/wording.ts';
import { figuresOf, type ReportSection } from '../content.ts';
import { tableOf } from '../table.ts';
import { partsByGroup, splitGroups, type Vocabulary } from '../vocabulary.ts';

interface Chart {
  readonly name: string;
  readonly title: string;
  readonly explanation: string;
  readonly mark: (summary: Summary) => Mark;
}

/** The chart of the plan's groups; or else that of all trials together, then one of each trial. */
function groupFigures(
  results: Results,
  words: Vocabulary,
  { name, title, explanation, mark }: Chart,
) {
  const draw = (groups: readonly GroupResults[]) =>
    panelCharts({
      title,
      axis: { label: 'Rating', ...results.design.scale },
      groups: groups.map((group) => ({
        ...group,
        marks: group.conditions.map((summary) => ({
          condition: words.shown(summary.name),
          draw: mark(summary),
        })),
      })),
    });
  const whose = `${title} of ${counted(results.screening.kept.length, 'listener')}`;
  const { pooled, others } = splitGroups(results, results.groups);
  if (pooled.length === 0) return figuresOf(name, `${whose}. ${explanation}`, draw(others));
  return [
    ...figuresOf(name, `${whose} over all trials. ${explanation}`, draw(pooled)),
    ...figuresOf(`${name}-by-trial`, `${title} in each trial.`, draw(others)),
  ];
}

export function ratingsSection(results: Results, words: Vocabulary): ReportSection {
  const dots = results.settings.averageWithinListeners
    ? 'each listener’s mean'
    : 'the single ratings';
  const crowded = results.groups.some(({ conditions }) => conditions.some(({ n }) => n > mostDots));
  const thinned = crowded ? `, evenly thinned to ${mostDots}` : '';
  return {
    heading: 'Ratings',
    content: groupFigures(results, words, {
      name: 'box-plots',
      title: 'Ratings',
      explanation: `A box spans the quartiles (Tukey’s hinges), with a bar at the median and a shaded notch of ±1.57 IQR/√n. Whiskers reach the last rating within 1.5 IQR. Dots are ${dots}${thinned}; the larger ones lie beyond the whiskers.`,
      mark: (summary) => boxMark(summary, summary.scores),
    }),
  };
}

export function meansSection(results: Results, words: Vocabulary): ReportSection {
  const figures = groupFigures(results, words, {
    name: 'means',
    title: 'Mean ratings',
    explanation: 'Bars are 95% bootstrap intervals from resampling the listeners.',
    mark: ({ mean, meanInterval }) => estimateMark(mean, meanInterval),
  });
  const table = tableOf(
    {
      name: 'summary',
      caption:
        'Medians with quartiles, and means with 95% bootstrap intervals. A bimodality coefficient above 5/9 suggests divided or strongly skewed ratings.',
    },
    partsByGroup(results, results.groups, ({ conditions }) => conditions),
    [
      words.conditionColumn('Condition', (row) => row.name),
      { heading: 'n', key: 'n', format: 0, value: (row) => row.n },
      { heading: 'Median', key: 'median', format: words.decimals, value: (row) => row.median },
      { heading: 'Q1', key: 'q1', format: words.decimals, value: (row) => row.q1 },
      { heading: 'Q3', key: 'q3', format: words.decimals, value: (row) => row.q3 },
      { heading: 'IQR', key: 'iqr', format: words.decimals, value: (row) => tidy(row.q3 - row.q1) },
      { heading: 'Mean', key: 'mean', format: words.decimals, value: (row) => row.mean },
      {
        heading: '95% CI',
        key: 'mean',
        format: words.decimals,
        interval: true,
        value: (row) => row.meanInterval,
      },
      { heading: 'Bimodality', key: 'bimodality', format: 2, value: (row) => row.bimodality },
    ],
  );
  return { heading: 'Means', content: [...figures, ...table] };
}
