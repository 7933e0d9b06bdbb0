import { groupTitle } from '../../design/groups.ts';
import type { Results } from '../../results/results.ts';
import type { ReportSection } from '../content.ts';
import { tableOf } from '../table.ts';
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
      { heading: 'Effect', key: 'effect', format: 'text', value: (row) => row.effect },
      { heading: 'n', key: 'listeners', format: 0, value: (row) => row.listeners ?? null },
      { key: 'on_listener_means', format: 'text', value: (row) => row.onListenerMeans ?? null },
      { heading: 'ε', key: 'epsilon', format: 2, value: (row) => row.epsilon },
      { heading: 'Test', key: 'test', format: 'text', value: (row) => row.picked.name },
      { heading: 'F', key: 'f', format: 2, value: (row) => row.picked.f },
      { heading: 'df1', key: 'df1', format: 'plain', value: (row) => row.picked.df[0] },
      { heading: 'df2', key: 'df2', format: 'plain', value: (row) => row.picked.df[1] },
      { heading: 'p', key: 'p', format: 'p', value: (row) => row.p },
      {
        heading: 'Partial η²',
        key: 'partial_eta_squared',
        format: 2,
        value: (row) => row.partialEtaSquared,
      },
      { key: 'p_uncorrected', format: 'p', value: (row) => row.pUncorrected },
      { key: 'p_huynh_feldt', format: 'p', value: (row) => row.pHuynhFeldt },
      { key: 'p_multivariate', format: 'p', value: (row) => row.multivariate?.p ?? null },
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
      { heading: 'Group', key: 'group', format: 'text', value: (row) => row.title },
      { heading: 'n', key: 'listeners', format: 0, value: (row) => row.listeners },
      { heading: 'χ²', key: 'chi_squared', format: 2, value: (row) => row.chiSquared },
      { heading: 'df', key: 'df', format: 0, value: (row) => row.df },
      { heading: 'p', key: 'p', format: 'p', value: (row) => row.p },
      { heading: 'W', key: 'kendall_w', format: 2, value: (row) => row.concordance },
    ],
  );
  return { heading: 'Overall tests', content: [...anova, ...friedman] };
}
