import { groupTitle } from '../../design/groups.ts';
import type { Results } from '../../results/results.ts';
import type { ReportSection } from '../content.ts';
import { column, tableOf } from '../table.ts';
import { partsByGroup, pickedTest } from '../vocabulary.ts';

export function overallTestsSection(results: Results): ReportSection {
  const anovaParts = partsByGroup(results, results.groups, ({ omnibus }) =>
    (omnibus?.anova.effects ?? []).map((effect) => ({
      ...effect,
      ...omnibus?.anova,
      picked: pickedTest(effect),
    })),
  );
  const anova = tableOf(
    {
      name: 'anova',
      caption:
        'Repeated-measures ANOVA of the systems that all of a group’s trials share, on n listeners. The Huynh–Feldt test is used if ε > 0.85 and there are fewer than 30 more listeners than levels, and otherwise the multivariate test where it exists. Partial η² is the univariate one.',
    },
    anovaParts,
    [
      column('Effect', 'effect', 'text', (row) => row.effect),
      column('n', 'listeners', 0, (row) => row.listeners ?? null),
      column(null, 'on_listener_means', 'text', (row) => row.onListenerMeans ?? null),
      column('ε', 'epsilon', 2, (row) => row.epsilon),
      column('Test', 'test', 'text', (row) => row.picked.name),
      column('F', 'f', 2, (row) => row.picked.f),
      column('df1', 'df1', 'plain', (row) => row.picked.df[0]),
      column('df2', 'df2', 'plain', (row) => row.picked.df[1]),
      column('p', 'p', 'p', (row) => row.p),
      column('Partial η²', 'partial_eta_squared', 2, (row) => row.partialEtaSquared),
      column(null, 'p_uncorrected', 'p', (row) => row.pUncorrected),
      column(null, 'p_huynh_feldt', 'p', (row) => row.pHuynhFeldt),
      column(null, 'p_multivariate', 'p', (row) => row.multivariate?.p ?? null),
    ],
  );
  const friedmanRows = partsByGroup(results, results.groups, (group) =>
    group.omnibus?.friedman ? [{ title: groupTitle(group), ...group.omnibus.friedman }] : [],
  ).flatMap(({ rows }) => rows);
  const friedman = tableOf(
    {
      name: 'friedman',
      caption:
        'Friedman tests of the same systems on each listener’s mean ratings, with Kendall’s W.',
    },
    [{ rows: friedmanRows }],
    [
      column('Group', 'group', 'text', (row) => row.title),
      column('n', 'listeners', 0, (row) => row.listeners),
      column('χ²', 'chi_squared', 2, (row) => row.chiSquared),
      column('df', 'df', 0, (row) => row.df),
      column('p', 'p', 'p', (row) => row.p),
      column('W', 'kendall_w', 2, (row) => row.concordance),
    ],
  );
  return { heading: 'Overall tests', content: [...anova, ...friedman] };
}
