import { groupTitle } from '../../design/groups.ts';
import { mostMatrixConditions, pairMatrices } from '../../figures/pair-matrix.ts';
import type { GroupResults } from '../../results/mushra.ts';
import { mainGroups, type Results } from '../../results/results.ts';
import { figuresOf, type Figure, type ReportSection } from '../content.ts';
import { conclusionsTable, estimateFigures, estimatesTable } from '../inference-layout.ts';
import { directionOf, outcomeOf, pairKey } from '../side-by-side.ts';
import { column, tableOf } from '../table.ts';
import { groupParts, partsByGroup, ratingAxis, type Vocabulary } from '../vocabulary.ts';

/** The figure that goes with the findings, if there is anything to compare. */
export function headlineFigures(results: Results, words: Vocabulary): Figure[] {
  const groups = mainGroups(results, results.groups).map((one) =>
    results.design.plannedGroups ? one : { ...one, name: 'All trials' },
  );
  if (groups.every(({ estimates }) => estimates.length < 2)) return [];
  const axis = ratingAxis(results);
  return estimateFigures({ name: 'findings', title: 'Mean ratings', axis }, groups, words);
}

function matrixFigures(results: Results, words: Vocabulary): Figure[] {
  const matrices = mainGroups(results, results.groups).flatMap((one) => {
    const names = one.estimates.map(({ name }) => name);
    if (names.length < 3 || names.length > mostMatrixConditions) return [];
    const pairs = one.conclusions.flatMap((pair) =>
      pair.pAdjusted === null
        ? []
        : {
            first: names.indexOf(pair.a),
            second: names.indexOf(pair.b),
            p: pair.pAdjusted,
            direction: directionOf(pair),
          },
    );
    return pairs.length > 0
      ? { title: groupTitle(one), conditions: names.map(words.shown), pairs }
      : [];
  });
  return figuresOf(
    'conclusions',
    `The conclusion on each pair, with the ${words.correction} correction at α = ${results.settings.alpha}. Numbers, where they fit, are corrected p-values. A blank pair is untestable.`,
    pairMatrices('Conclusions', matrices),
  );
}

/** Each conclusion with the verdict of the paper's test, where that is another one. */
function besidePaper({ conclusions, comparisons }: GroupResults) {
  const outcomes = new Map(comparisons.map((test) => [pairKey(test), outcomeOf(test)]));
  return conclusions.map((one) => {
    const outcome = outcomes.get(pairKey(one));
    if (outcome === undefined) return { ...one, paper: null };
    const verdict = ['lower', 'undecided', 'higher'][outcome + 1];
    return { ...one, paper: outcome === directionOf(one) ? '' : verdict };
  });
}

const paperColumn = {
  column: column<ReturnType<typeof besidePaper>[number]>(
    'Paper',
    'paper_verdict',
    'text',
    (row) => row.paper,
  ),
  meaning:
    'The last column has the verdict of the Wilcoxon test of Dal Santo et al. where that disagrees, and a dash where it has none.',
};

export function conclusionsSection(results: Results, words: Vocabulary): ReportSection {
  const { groups } = results;
  const { decimals } = words;
  const models = partsByGroup(results, groups, (one) =>
    one.model ? [{ title: groupTitle(one), ...one.model }] : [],
  ).flatMap(({ rows }) => rows);
  const modelTable = tableOf(
    {
      name: 'mixed-model',
      caption:
        'Linear mixed models, fitted by REML: Satterthwaite’s F test of the conditions, and the standard deviation of each random effect. The reference and the anchors take part only where a test needs them. A dash is an effect that was left out.',
    },
    [{ rows: models }],
    [
      column('Group', 'group', 'text', (row) => row.title),
      column('F', 'f', 2, (row) => row.f),
      column('df1', 'df1', 0, (row) => row.df[0]),
      column('df2', 'df2', 1, (row) => row.df[1]),
      column('p', 'p', 'p', (row) => row.p),
      column('Listener', 'sd_listener', decimals, (row) => row.spreads.listener),
      column('Item', 'sd_item', decimals, (row) => row.spreads.item),
      column(
        'Listener × condition',
        'sd_listener_by_condition',
        decimals,
        (row) => row.spreads.listenerByCondition,
      ),
      column('Residual', 'sd_residual', decimals, (row) => row.spreads.residual),
      column(null, 'singular', 'text', (row) => row.singular),
    ],
  );
  const main = mainGroups(results, groups);
  const byTrial = results.design.plannedGroups || groups.length < 3 ? [] : groups.slice(0, -1);
  return {
    heading: 'Conclusions',
    content: [
      ...matrixFigures(results, words),
      ...conclusionsTable(
        'conclusions',
        'Conclusions',
        groupParts(main, besidePaper),
        words,
        main.some(({ comparisons }) => comparisons.length > 0) ? paperColumn : undefined,
      ),
      ...estimatesTable('findings', main, words),
      ...modelTable,
      ...conclusionsTable(
        'conclusions-by-trial',
        'Conclusions in each trial',
        groupParts(byTrial, (one) => one.conclusions),
        words,
      ),
    ],
  };
}
