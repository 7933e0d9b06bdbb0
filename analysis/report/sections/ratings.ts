import { boxMark, estimateMark, mostDots } from '../../figures/marks.ts';
import { panelCharts, type Mark } from '../../figures/panel-chart.ts';
import type { GroupResults } from '../../results/mushra.ts';
import { mainGroups, type Results } from '../../results/results.ts';
import type { Summary } from '../../results/summaries.ts';
import { tidy } from '../../stats/sample.ts';
import { counted } from '../../text/wording.ts';
import { figuresOf, type ReportSection } from '../content.ts';
import { column, intervalColumn, tableOf } from '../table.ts';
import { partsByGroup, ratingAxis, splitGroups, type Vocabulary } from '../vocabulary.ts';

interface Chart {
  readonly name: string;
  readonly title: string;
  readonly explanation: string;
  readonly mark: (summary: Summary) => Mark;
}

const isUneven = ({ design }: GroupResults) =>
  ['unequal-trials', 'subsets-of-conditions', 'separate-items'].includes(design);
const unevenness =
  'The conditions met different items or listeners, so compare them by the adjusted means of the findings instead.';

/** The chart of the plan's groups; or else that of all trials together, then one of each trial. */
function groupFigures(
  results: Results,
  words: Vocabulary,
  { name, title, explanation, mark }: Chart,
) {
  const draw = (groups: readonly GroupResults[]) =>
    panelCharts({
      title,
      axis: ratingAxis(results),
      groups: groups.map((group) => ({
        ...group,
        name: group.sharedTrials
          ? `${group.name}: only the ${counted(group.sharedTrials.trials.length, 'trial')} with every condition`
          : group.name,
        marks: (group.sharedTrials ?? group).conditions.map((summary) => ({
          condition: words.shown(summary.name),
          draw: mark(summary),
        })),
      })),
    });
  const whose = `${title} of ${counted(results.screening.kept.length, 'listener')}`;
  const { pooled, others } = splitGroups(results, results.groups);
  const caution = mainGroups(results, results.groups).some(
    (one) => isUneven(one) && !one.sharedTrials,
  )
    ? ` ${unevenness}`
    : '';
  if (pooled.length === 0)
    return figuresOf(name, `${whose}. ${explanation}${caution}`, draw(others));
  return [
    ...figuresOf(
      name,
      `${whose} over ${pooled[0].sharedTrials ? 'the trials that hold every condition' : 'all trials'}. ${explanation}${caution}`,
      draw(pooled),
    ),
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
      caption: `Medians with quartiles, and means with 95% bootstrap intervals. A bimodality coefficient above 5/9 suggests divided or strongly skewed ratings.${results.groups.some(isUneven) ? ` ${unevenness}` : ''}`,
    },
    partsByGroup(results, results.groups, ({ conditions }) => conditions),
    [
      words.conditionColumn('Condition', (row) => row.name),
      column('n', 'n', 0, (row) => row.n),
      column('Median', 'median', words.decimals, (row) => row.median),
      column('Q1', 'q1', words.decimals, (row) => row.q1),
      column('Q3', 'q3', words.decimals, (row) => row.q3),
      column('IQR', 'iqr', words.decimals, (row) => tidy(row.q3 - row.q1)),
      column('Mean', 'mean', words.decimals, (row) => row.mean),
      intervalColumn('mean', words.decimals, (row) => row.meanInterval),
      column('Bimodality', 'bimodality', 2, (row) => row.bimodality),
    ],
  );
  return { heading: 'Means', content: [...figures, ...table] };
}
