import { group, max } from 'd3';
import type { GroupResults } from '../../results/mushra.ts';
import type { Results } from '../../results/results.ts';
import { suspectBimodality } from '../../stats/bimodality.ts';
import { counted, fixed, listOf, plain, pStatement } from '../../text/wording.ts';
import { outcomeOf } from '../side-by-side.ts';
import { pickedTest, splitGroups, type Vocabulary } from '../vocabulary.ts';
import { screeningEffect } from './screening.ts';

const mostSentences = 8;

function systemsByMedian({ conditions }: GroupResults, words: Vocabulary) {
  return conditions
    .filter(({ name }) => words.isSystem(name))
    .sort((a, b) => b.median - a.median || b.mean - a.mean);
}

/** For each other condition, 1 if `name` was rated significantly higher, −1 if lower, else 0. */
function outcomesFor(name: string, { comparisons }: GroupResults): Map<string, number> {
  return new Map(
    comparisons.flatMap((test): [string, number][] => {
      if (test.a === name) return [[test.b, outcomeOf(test)]];
      return test.b === name ? [[test.a, -outcomeOf(test) || 0]] : [];
    }),
  );
}

/** The ranking in one group, and how its leader fared against each of the others. */
function ranking(one: GroupResults, where: string, words: Vocabulary): string[] {
  const ranked = systemsByMedian(one, words);
  if (ranked.length === 0) return [];
  const medians = ranked.map(({ name, median }) => `${words.label(name)} (${plain(median)})`);
  const outcomes = outcomesFor(ranked[0].name, one);
  const against = (outcome: number, phrase: string) => {
    const others = one.conditions.filter(({ name }) => outcomes.get(name) === outcome);
    return others.length > 0
      ? [
          `${phrase} ${listOf(
            others.map(({ name }) => words.label(name)),
            12,
          )}`,
        ]
      : [];
  };
  const verdicts = [
    ...against(1, 'was rated significantly higher than'),
    ...against(0, 'did not differ significantly from'),
    ...against(-1, 'was rated significantly lower than'),
  ];
  return [
    `${where}, the ${ranked.length > 1 ? 'median ratings were' : 'median rating was'} ${listOf(medians, 12)}.`,
    ...(verdicts.length > 0 ? [`${words.label(ranked[0].name)} ${verdicts.join('; it ')}.`] : []),
  ];
}

function overallEffect(one: GroupResults, alpha: number, words: Vocabulary): string[] {
  const { omnibus } = one;
  const effect = omnibus?.anova.effects.find(({ effect }) => effect === 'condition');
  if (!omnibus || !effect) return [];
  const systems = one.conditions.filter(({ name }) => words.isSystem(name)).map(({ name }) => name);
  const who =
    systems.join() === omnibus.conditions.join()
      ? `the ${systems.length} systems`
      : listOf(omnibus.conditions.map(words.label));
  const { name, f, df } = pickedTest(effect);
  const test = `${name} test, F(${df.map(plain).join(', ')}) = ${fixed(f, 2)}, ${pStatement(effect.p)}, partial η² = ${fixed(effect.partialEtaSquared, 2)}`;
  return [
    `In a repeated-measures ANOVA, ${who} ${effect.p < alpha ? 'differed' : 'did not differ'} significantly (${test}).`,
  ];
}

function leadersByPanel(groups: readonly GroupResults[], words: Vocabulary): string[] {
  return [...group(groups, ({ panel }) => panel)]
    .slice(0, mostSentences)
    .flatMap(([panel, inPanel]) => {
      const wins = inPanel.flatMap((one) => {
        const ranked = systemsByMedian(one, words);
        const leaders = ranked.filter(({ median }) => median === ranked[0].median);
        const who = leaders.map(({ name }) => words.label(name)).join(' level with ');
        return ranked.length > 0
          ? [{ who, where: `${one.name} (${plain(ranked[0].median)})` }]
          : [];
      });
      const told = [...group(wins, ({ who }) => who)].map(
        ([who, own]) =>
          `${who} for ${listOf(
            own.map(({ where }) => where),
            5,
          )}`,
      );
      const lead = panel === undefined ? 'The' : `${panel}: the`;
      return told.length > 0
        ? [`${lead} system with the highest median was ${told.join('; ')}.`]
        : [];
    });
}

/** For each system, in how many groups it was rated significantly above each other one. */
function winsAcrossGroups(groups: readonly GroupResults[], words: Vocabulary): string[] {
  const duels = groups
    .flatMap(({ comparisons }) => comparisons)
    .filter(({ a, b }) => words.isSystem(a) && words.isSystem(b))
    .flatMap((test) => [
      { name: test.a, other: test.b, won: outcomeOf(test) > 0 },
      { name: test.b, other: test.a, won: outcomeOf(test) < 0 },
    ]);
  const sentences = [
    ...group(
      duels,
      ({ name }) => name,
      ({ other }) => other,
    ),
  ].flatMap(([name, byOther]) => {
    const records = [...byOther]
      .map(([other, all]) => ({ other, wins: all.filter(({ won }) => won).length, of: all.length }))
      .filter(({ wins }) => wins > 0)
      .sort((a, b) => b.wins - a.wins);
    const told = records.map(
      ({ other, wins, of }) => `than ${words.label(other)} in ${wins} of ${counted(of, 'group')}`,
    );
    const text = `${words.label(name)} was rated significantly higher ${listOf(told, 6)}.`;
    return records.length > 0 ? [{ text, most: max(records, ({ wins }) => wins) ?? 0 }] : [];
  });
  if (duels.length > 0 && sentences.length === 0)
    return ['No two systems differed significantly in any group.'];
  return sentences
    .sort((a, b) => b.most - a.most)
    .slice(0, mostSentences)
    .map(({ text }) => text);
}

export function mushraFindings(results: Results, words: Vocabulary): string[] {
  const { screening, design, settings } = results;
  if (design.trials.length === 0) return [];
  const [all, kept] = [screening.listeners.length, screening.kept.length];
  if (kept === 0) return [`None of the ${counted(all, 'listener')} passed the screening.`];

  const { pooled, others } = splitGroups(results, results.groups);
  const main = pooled.length > 0 ? pooled : others;
  const tests = main.flatMap(({ comparisons }) => comparisons);
  const summaries = main
    .flatMap(({ conditions }) => conditions)
    .filter(({ name }) => words.isSystem(name));
  const divided = summaries.filter(
    ({ bimodality }) => (bimodality ?? 0) > suspectBimodality,
  ).length;
  const panel =
    kept < all ? `${kept} of ${all} listeners passed the screening and` : counted(all, 'listener');
  const significant = tests.filter((test) => test.significant).length;
  return [
    `${panel} gave ${counted(results.ratingsAnalysed, 'rating')} in ${counted(design.trials.length, 'trial')}.`,
    ...(main.length === 1
      ? [
          ...ranking(main[0], pooled.length > 0 ? 'Over all trials' : `In ${main[0].name}`, words),
          ...overallEffect(main[0], settings.alpha, words),
        ]
      : [...leadersByPanel(main, words), ...winsAcrossGroups(main, words)]),
    ...(tests.length > 0
      ? [
          `${pooled.length > 0 ? 'Over all trials' : 'In all'}, ${significant} of ${counted(tests.length, 'pair')} of conditions differed significantly (Wilcoxon, ${words.correction}, α = ${settings.alpha}).`,
        ]
      : []),
    ...screeningEffect(results),
    ...(divided > 0
      ? [
          `The ratings look divided or strongly skewed in ${divided} of the ${summaries.length} boxes of the systems, where a mean says little.`,
        ]
      : []),
  ];
}
