import type { Group } from '../design/groups.ts';
import { estimateMark } from '../figures/marks.ts';
import { panelCharts, type PanelChart } from '../figures/panel-chart.ts';
import type { Inference } from '../results/conclusions/compare-conditions.ts';
import type { Conclusion, Method } from '../results/conclusions/conclusion.ts';
import type { ListenerGroup, ListenerResult } from '../results/conclusions/over-listeners.ts';
import { figuresOf, type Content, type Figure } from './content.ts';
import { lettersOf } from './letters.ts';
import {
  column,
  intervalColumn,
  tableOf,
  type Column,
  type Part,
  type ReportTable,
} from './table.ts';
import { groupParts, inSteps, shortId, type Vocabulary } from './vocabulary.ts';

/** The conditions' means over listeners in each group, with letters for the conclusions. */
export function estimateFigures(
  { name, title, axis }: { readonly name: string } & Pick<PanelChart, 'title' | 'axis'>,
  groups: readonly (Group & Inference)[],
  words: Vocabulary,
): Figure[] {
  const charted = groups.map((one) => {
    const letters = lettersOf(one);
    const marks = one.estimates.map(({ name, mean, interval, adjusted, listenerMeans }) => ({
      condition: words.shown(name),
      // Plain means come from other items than an adjusted one stands for.
      draw: estimateMark(mean, interval, adjusted ? [] : listenerMeans),
      tag: letters.get(name),
    }));
    return { ...one, marks };
  });
  const estimates = groups.flatMap((one) => one.estimates);
  const caption = [
    `${title} with 95% intervals.`,
    estimates.some(({ adjusted }) => !adjusted) && 'Small dots are single listeners’ means.',
    estimates.some(({ adjusted }) => adjusted) &&
      'A mean without small dots is the mixed model’s, as if every listener had rated the condition on every item, and its interval includes the variation between items.',
    groups.some(
      ({ comparable, conclusions }) => !comparable && conclusions.some(({ obstacle }) => obstacle),
    ) &&
      'Conditions that were rated on different items or by different listeners cannot be compared here.',
    charted.some(({ marks }) => marks.some(({ tag }) => tag)) &&
      `Two conditions${groups.length > 1 ? ' of one group' : ''} differ significantly if they share no letter.`,
  ];
  return figuresOf(
    name,
    caption.filter(Boolean).join(' '),
    panelCharts({ title, axis, groups: charted }),
  );
}

const methodNames: Readonly<Record<Method, string>> = {
  'paired-t': 't',
  'continuity-t': 't, continuity',
  sign: 'sign',
  'signed-rank': 'signed-rank',
  'mixed-model': 'mixed model',
  'mann-whitney': 'Mann–Whitney',
  'welch-t': 'Welch',
  'bradley-terry': 'Bradley–Terry',
  none: 'none',
};

export function conclusionsTable<Row extends Conclusion>(
  name: string,
  subject: string,
  parts: readonly Part<Row>[],
  words: Vocabulary,
  extra?: { readonly column: Column<Row>; readonly meaning: string },
): ReportTable[] {
  const { decimals, correction } = words;
  return tableOf(
    {
      name,
      caption: `${subject} by tests that count each listener once: the difference A − B on like items with its uncorrected 95% interval, p before and after the correction for the tests in its group, and the verdict on A.${extra ? ` ${extra.meaning}` : ''}`,
    },
    parts,
    [
      words.conditionColumn('A', (row) => row.a),
      words.conditionColumn('B', (row) => row.b),
      column('A − B', 'difference', decimals, (row) => row.difference),
      intervalColumn('difference', decimals, (row) => row.interval),
      column('Test', 'test', 'text', (row) => methodNames[row.method]),
      column(null, 'standard_error', 'plain', (row) => row.standardError),
      column(null, 'df', 'plain', (row) => row.df),
      column('p', 'p', 'p', (row) => row.p),
      column(correction, 'p_adjusted', 'p', (row) => row.pAdjusted),
      column('Verdict', 'verdict', 'text', (row) => row.verdict),
      ...(extra ? [extra.column] : []),
      column(null, 'obstacle', 'text', (row) => row.obstacle),
    ],
  );
}

export function estimatesTable(
  name: string,
  groups: readonly (Group & Inference)[],
  words: Vocabulary,
): ReportTable[] {
  return tableOf(
    {
      name,
      caption: 'Means over listeners, with 95% intervals. An adjusted mean is the mixed model’s.',
    },
    groupParts(groups, ({ estimates }) => estimates),
    [
      words.conditionColumn('Condition', (row) => row.name),
      column('Listeners', 'listeners', 0, (row) => row.listenerMeans.length),
      column('Mean', 'mean', words.decimals, (row) => row.mean),
      intervalColumn('mean', words.decimals, (row) => row.interval),
      column('Adjusted', 'adjusted', 'text', (row) => row.adjusted),
    ],
  );
}

/** How a kind of response other than MUSHRA's is shown. */
interface KindLayout extends Pick<PanelChart, 'title' | 'axis'> {
  /** The start of its files' names. */
  readonly name: string;
  /** What a listener's mean is called. */
  readonly mean: string;
  /** The test of a single listener's answers, if there is one. */
  readonly singleTest?: string;
}

/** The figure, the conclusions and the results by listener of one kind of response. */
export function listenerContent(
  kind: KindLayout,
  groups: readonly ListenerGroup[],
  vocabulary: Vocabulary,
): Content[] {
  const words = inSteps(vocabulary);
  const { name, title, singleTest } = kind;
  const tested = singleTest ? `, and the uncorrected p of ${singleTest}` : '';
  const byListener = tableOf(
    {
      name: `${name}-by-listener`,
      caption: `Each listener’s ${kind.mean.toLowerCase()} over n answers${tested}.`,
    },
    groupParts(groups, (one) => one.byListener),
    [
      words.conditionColumn('Condition', (row) => row.condition),
      column('Listener', 'listener', 'text', (row) => shortId(row.listener)),
      column('n', 'n', 0, (row) => row.n),
      column(kind.mean, 'mean', 2, (row) => row.mean),
      ...(singleTest ? [column<ListenerResult>('p', 'p', 'p', (row) => row.p)] : []),
    ],
  );
  const conclusions = groupParts(groups, (one) => one.conclusions);
  return [
    ...estimateFigures({ ...kind, name: `${name}-findings` }, groups, words),
    ...conclusionsTable(`${name}-conclusions`, `${title}, compared`, conclusions, words),
    ...byListener,
  ];
}
