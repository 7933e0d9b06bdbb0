import { max } from 'd3';
import { estimateMark } from '../../figures/marks.ts';
import { panelCharts } from '../../figures/panel-chart.ts';
import type { PreferenceGroup } from '../../results/preferences.ts';
import type { Results } from '../../results/results.ts';
import { figuresOf, type ReportSection } from '../content.ts';
import { conclusionsTable } from '../inference-layout.ts';
import { lettersOf } from '../letters.ts';
import { column, intervalColumn, tableOf } from '../table.ts';
import { groupParts, inSteps, type Vocabulary } from '../vocabulary.ts';

const meaning =
  'Bradley–Terry scores, in log-odds from their mean, with 95% intervals over listeners. A condition that lies 1 above another is preferred to it 73% of the time.';

function scoreFigures(groups: readonly PreferenceGroup[], words: Vocabulary) {
  const scored = groups.filter(({ scores }) => scores.length > 0);
  const ends = scored.flatMap(({ scores }) => scores.flatMap((one) => one.interval ?? one.score));
  const reach = Math.ceil(max(ends, Math.abs) || 1);
  const charted = scored.map((one) => {
    const estimates = one.scores.map(({ name, score }) => ({ name, mean: score }));
    const letters = lettersOf({ ...one, estimates });
    const marks = one.scores.map(({ name, score, interval }) => ({
      condition: words.shown(name),
      draw: estimateMark(score, interval),
      tag: letters.get(name),
    }));
    return { ...one, marks };
  });
  const hasLetters = charted.some(({ marks }) => marks.some(({ tag }) => tag));
  return figuresOf(
    'preferences',
    `${meaning}${hasLetters ? ' Two conditions of one group differ significantly if they share no letter.' : ''}`,
    panelCharts({
      title: 'Preferences',
      axis: { label: 'Bradley–Terry score', min: -reach, max: reach, baseline: 0 },
      groups: charted,
    }),
  );
}

export function preferencesSection(
  { preferences }: Results,
  vocabulary: Vocabulary,
): ReportSection {
  const words = inSteps(vocabulary);
  const scores = tableOf(
    { name: 'preferences', caption: meaning },
    groupParts(preferences, (one) => one.scores),
    [
      words.conditionColumn('Condition', (row) => row.name),
      column('Score', 'score', 2, (row) => row.score),
      intervalColumn('score', 2, (row) => row.interval),
    ],
  );
  const counts = tableOf(
    { name: 'preferences-counts', caption: 'How often each side of a pair was preferred.' },
    groupParts(preferences, (one) => one.pairs),
    [
      words.conditionColumn('A', (row) => row.a),
      words.conditionColumn('B', (row) => row.b),
      column('For A', 'wins_a', 0, (row) => row.winsA),
      column('For B', 'wins_b', 0, (row) => row.winsB),
      column('Ties', 'ties', 0, (row) => row.ties),
    ],
  );
  const conclusions = groupParts(preferences, (one) => one.conclusions);
  return {
    heading: 'Preferences',
    content: [
      ...scoreFigures(preferences, words),
      ...scores,
      ...conclusionsTable(
        'preferences-conclusions',
        'Bradley–Terry scores, compared',
        conclusions,
        words,
      ),
      ...counts,
    ],
  };
}
