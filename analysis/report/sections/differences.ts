import { groupTitle } from '../../design/groups.ts';
import { mostMatrixConditions, pairMatrices } from '../../figures/pair-matrix.ts';
import type { Comparison } from '../../results/comparisons.ts';
import type { GroupResults } from '../../results/mushra.ts';
import type { Results } from '../../results/results.ts';
import { listOf } from '../../text/wording.ts';
import { figuresOf, type Content, type ReportSection } from '../content.ts';
import { outcomeOf } from '../side-by-side.ts';
import { column, intervalColumn, tableOf, type Column } from '../table.ts';
import { partsByGroup, splitGroups, type Vocabulary } from '../vocabulary.ts';

function matrixFigures(results: Results, words: Vocabulary): Content[] {
  const fits = ({ conditions }: GroupResults) => conditions.length <= mostMatrixConditions;
  const draw = (groups: readonly GroupResults[]) =>
    pairMatrices(
      'Significant pairs',
      groups
        .filter((group) => group.comparisons.length > 0 && fits(group))
        .map((group) => {
          const names = group.conditions.map(({ name }) => name);
          const pairs = group.comparisons.map((test) => ({
            first: names.indexOf(test.a),
            second: names.indexOf(test.b),
            p: test.pAdjusted,
            direction: outcomeOf(test),
          }));
          return { title: groupTitle(group), conditions: names.map(words.shown), pairs };
        }),
    );
  const { pooled, others } = splitGroups(results, results.groups);
  const method = `The Wilcoxon signed-rank tests of Dal Santo et al., with the ${words.correction} correction at α = ${results.settings.alpha}.`;
  const main = draw(pooled.length > 0 ? pooled : others);
  const hasNumbers = main.some(({ shapes }) =>
    shapes.some((shape) => 'text' in shape && /\d\.\d{3}$/.test(shape.text)),
  );
  const hasBlanks = results.groups.some(
    ({ conditions: { length }, comparisons }) => 2 * comparisons.length < length * (length - 1),
  );
  const reading = [
    hasNumbers && 'Numbers are corrected p-values.',
    hasBlanks && 'A blank pair was never rated together.',
  ];

  const crowded = results.groups.filter((group) => !fits(group)).map(groupTitle);
  return [
    ...figuresOf(
      'significant-pairs',
      [`Pairs that differ${pooled.length > 0 ? ' over all trials' : ''}.`, method, ...reading]
        .filter(Boolean)
        .join(' '),
      main,
    ),
    ...figuresOf(
      'significant-pairs-by-trial',
      'Pairs that differ in each trial.',
      draw(pooled.length > 0 ? others : []),
    ),
    ...(crowded.length > 0
      ? [
          {
            text: `With over ${mostMatrixConditions} conditions, ${listOf(crowded)} appears in the tables alone.`,
          },
        ]
      : []),
  ];
}

export function differencesSection(results: Results, words: Vocabulary): ReportSection {
  const parts = partsByGroup(results, results.groups, ({ comparisons }) => comparisons);
  const pair: Column<Comparison>[] = [
    words.conditionColumn('A', (row) => row.a),
    words.conditionColumn('B', (row) => row.b),
  ];
  const wilcoxon = tableOf(
    {
      name: 'wilcoxon',
      caption:
        'Two-sided Wilcoxon signed-rank tests on n pairs of ratings, with p before and after each correction for the tests in its group. V is the rank sum of the pairs in which A was higher.',
    },
    parts,
    [
      ...pair,
      column('n', 'n', 0, (row) => row.n),
      column('V', 'v', 1, (row) => row.v),
      column('p', 'p', 'p', (row) => row.p),
      column(null, 'exact', 'text', (row) => row.exact),
      column(null, 'p_normal', 'p', (row) => row.pNormal),
      column('Bonferroni', 'p_bonferroni', 'p', (row) => row.pBonferroni),
      column('Holm', 'p_holm', 'p', (row) => row.pHolm),
      column('Hochberg', 'p_hochberg', 'p', (row) => row.pHochberg),
      column(null, 'significant', 'text', (row) => row.significant),
    ],
  );
  const effects = tableOf(
    {
      name: 'effect-sizes',
      caption:
        'The size of each difference A − B: the rank-biserial correlation r, and the Hodges–Lehmann shift with its uncorrected 95% interval.',
    },
    parts,
    [
      ...pair,
      column('r', 'rank_biserial', 2, (row) => row.rankBiserial),
      column('Shift', 'shift', words.decimals, (row) => row.shift),
      intervalColumn('shift', words.decimals, (row) => row.shiftInterval),
    ],
  );
  const contrasts = tableOf(
    {
      name: 'contrasts',
      caption:
        'Paired t contrasts on each listener’s mean difference A − B, with p before and after the Hochberg correction.',
    },
    parts,
    [
      ...pair,
      column('Mean', 'mean', words.decimals, (row) => row.contrast.mean),
      intervalColumn('mean', words.decimals, (row) => row.contrast.interval),
      column('t', 't', 2, (row) => row.contrast.t),
      column('df', 'df', 0, (row) => row.contrast.df),
      column('p', 'p', 'p', (row) => row.contrast.p),
      column('Hochberg', 'p_hochberg', 'p', (row) => row.contrast.pHochberg),
    ],
  );
  const permutations = tableOf(
    {
      name: 'permutation',
      caption: `Permutation tests of the difference between medians, with 10,000 draws that ignore the pairing, and p before and after the ${words.correction} correction.`,
    },
    parts,
    [
      ...pair,
      column('p', 'p', 'p', (row) => row.permutation.p),
      column(words.correction, 'p_adjusted', 'p', (row) => row.permutation.pAdjusted),
    ],
  );
  return {
    heading: 'The analysis of Dal Santo et al.',
    content: [
      ...(wilcoxon.length > 0
        ? [
            {
              text: 'The Wilcoxon tests of Dal Santo et al., “Optimizing tiny colorless feedback delay networks”, with further tests of ITU-R BS.1534-3. They are here for comparison with published work; the findings do not rest on them.',
            },
          ]
        : []),
      ...matrixFigures(results, words),
      ...wilcoxon,
      ...effects,
      ...contrasts,
      ...permutations,
    ],
  };
}
