import { group } from 'd3';
import { groupTitle } from '../../design/groups.ts';

import { sharesItems } from '../../results/conclusions/design-kind.ts';
import type { GroupResults } from '../../results/mushra.ts';
import { mainGroups, type Results } from '../../results/results.ts';
import { suspectBimodality } from '../../stats/bimodality.ts';
import { counted, fixed, listOf, plain, pStatement } from '../../text/wording.ts';
import { directionOf, outcomeOf, pairKey } from '../side-by-side.ts';
import { pickedTest, type Vocabulary } from '../vocabulary.ts';
import { designPhrase } from './conclusion-methods.ts';
import { screeningEffect } from './screening.ts';
import { ranking, tallyText, verdictSentences, winsAcrossGroups } from './verdicts.ts';

const mostPanels = 8;

/** How the systems fared against the hidden reference. */
function referenceSentence({ conclusions }: GroupResults, { design }: Results, words: Vocabulary) {
  const reference = design.conditions.find(({ role }) => role === 'reference')?.name;
  const pairs = conclusions.filter(({ a, b }) => a === reference && words.isSystem(b));
  if (pairs.every(({ verdict }) => verdict === 'untestable')) return [];
  if (pairs.every(({ verdict }) => verdict === 'higher')) {
    return ['Every system was rated significantly lower than the hidden reference.'];
  }
  const outcomes = {
    higher: 'significantly lower',
    lower: 'significantly higher',
    undecided: 'undecided',
    untestable: 'untestable',
  };
  const told = [...group(pairs, ({ verdict }) => verdict)].map(([verdict, own]) => {
    const names = own.map(({ b }) => words.label(b));
    return `${listOf(names, 6)} ${own.length > 1 ? 'were' : 'was'} ${outcomes[verdict]}`;
  });
  return [`Against the hidden reference, ${told.join('; ')}.`];
}

/** With two conditions it would only repeat the test of their pair. */
function overallTest({ design, omnibus, model }: GroupResults): string[] {
  const effect = omnibus?.anova.effects.find(({ effect }) => effect === 'condition');
  const fText = ({ f, df }: { f: number; df: readonly number[] }) =>
    `F(${df.map((one) => plain(Math.round(10 * one) / 10)).join(', ')}) = ${fixed(f, 1)}`;
  if (sharesItems(design) && omnibus && effect && omnibus.conditions.length > 2) {
    const picked = pickedTest(effect);
    return [
      `A repeated-measures ANOVA of these gave ${fText(picked)}, ${pStatement(effect.p)} (${picked.name} test, partial η² = ${fixed(effect.partialEtaSquared, 2)}).`,
    ];
  }
  return model && model.conditions.length > 2
    ? [`The mixed model’s overall test gave ${fText(model)}, ${pStatement(model.p)}.`]
    : [];
}

function findingsOfGroup(one: GroupResults, results: Results, words: Vocabulary): string[] {
  const hasRivals = one.estimates.filter(({ name }) => words.isSystem(name)).length > 1;
  const { names, means } = ranking(one, (name) => !hasRivals || words.isSystem(name), words);
  if (names.length === 0) return [];
  const where = results.design.plannedGroups ? `In ${groupTitle(one)}` : 'Over all trials';
  return [
    [`${where}, ${means}.`, ...overallTest(one)].join(' '),
    ...verdictSentences(one.conclusions, names, words),
    ...(hasRivals ? referenceSentence(one, results, words) : []),
  ];
}

function leadersByPanel(groups: readonly GroupResults[], words: Vocabulary): string[] {
  const comparable = groups.filter((one) => one.comparable);
  return [...group(comparable, ({ panel }) => panel)]
    .slice(0, mostPanels)
    .flatMap(([panel, inPanel]) => {
      const wins = inPanel.flatMap(({ name, estimates }) => {
        const systems = estimates.filter((one) => words.isSystem(one.name));
        const best = Math.max(...systems.map(({ mean }) => mean));
        const leaders = systems.filter(({ mean }) => mean === best);
        const who = leaders.map((one) => words.label(one.name)).join(' level with ');
        return who ? [{ who, where: `${name} (${fixed(best, words.decimals)})` }] : [];
      });
      const told = [...group(wins, ({ who }) => who)].map(([who, own]) => {
        const places = own.map(({ where }) => where);
        return `${who} for ${listOf(places, 5)}`;
      });
      const lead = panel === undefined ? 'The' : `${panel}: the`;
      return told.length > 0
        ? [`${lead} system with the highest mean was ${told.join('; ')}.`]
        : [];
    });
}

function findingsOfGroups(groups: readonly GroupResults[], words: Vocabulary): string[] {
  const all = groups.flatMap(({ conclusions }) => conclusions);
  const ofSystems = all.filter(({ a, b }) => words.isSystem(a) && words.isSystem(b));
  const [pairs, subject] = ofSystems.length > 0 ? [ofSystems, 'systems'] : [all, 'conditions'];
  return [
    ...leadersByPanel(groups, words),
    ...winsAcrossGroups(pairs, words),
    ...(pairs.length > 0
      ? [
          `Of ${counted(pairs.length, 'pair')} of ${subject} in ${groups.length} groups, ${tallyText(pairs)}.`,
        ]
      : []),
  ];
}

/** Where the paper's Wilcoxon tests and the conclusions part. */
function againstThePaper(
  groups: readonly GroupResults[],
  { settings }: Results,
  words: Vocabulary,
) {
  const pairs = groups.flatMap((one) => {
    const conclusions = new Map(one.conclusions.map((pair) => [pairKey(pair), pair]));
    return one.comparisons.flatMap((test) => {
      const conclusion = conclusions.get(pairKey(test));
      return conclusion ? { one, conclusion, outcome: outcomeOf(test) } : [];
    });
  });
  if (pairs.length === 0) return [];

  const differing = pairs.filter(({ conclusion, outcome }) => outcome !== directionOf(conclusion));
  const clause = (significant: boolean, verb: string) => {
    const names = differing
      .filter(({ outcome }) => (outcome !== 0) === significant)
      .map(
        ({ one, conclusion: { a, b } }) =>
          `${words.label(a)} against ${words.label(b)}${groups.length > 1 ? ` (${groupTitle(one)})` : ''}`,
      );
    if (names.length === 0) return [];
    const isShort = names.length <= (groups.length > 1 ? 1 : 3);
    return `${verb} ${isShort ? listOf(names) : counted(names.length, 'pair')}`;
  };
  const pools = !settings.averageWithinListeners && groups.some(({ trials }) => trials.length > 1);
  const test = `The Wilcoxon analysis of Dal Santo et al.${pools ? ', which counts a listener once for each trial,' : ''}`;
  const found = pairs.filter(({ outcome }) => outcome !== 0).length;
  const tally = `finds ${found} of ${counted(pairs.length, 'pair')} of conditions significant`;
  const clauses = [
    clause(true, 'claims a difference for'),
    clause(false, 'misses a difference for'),
  ].flat();
  return [
    differing.length === 0
      ? `${test} agrees: it ${tally}.`
      : `${test} disagrees: it ${clauses.join(', and ')}. In all it ${tally}. The table of conclusions marks where the two disagree.`,
  ];
}

export function mushraFindings(results: Results, words: Vocabulary): string[] {
  const { screening, design } = results;
  if (design.trials.length === 0) return [];
  const [all, kept] = [screening.listeners.length, screening.kept.length];
  if (kept === 0) return ['No listener passed the screening.'];

  const main = mainGroups(results, results.groups);
  const summaries = main
    .flatMap(({ conditions }) => conditions)
    .filter(({ name }) => words.isSystem(name));
  const divided = summaries.filter(
    ({ bimodality }) => (bimodality ?? 0) > suspectBimodality,
  ).length;
  const panel =
    kept < all ? `${kept} of ${all} listeners passed the screening and` : counted(all, 'listener');
  return [
    [
      `${panel} gave ${counted(results.ratingsAnalysed, 'rating')} in ${counted(design.trials.length, 'trial')}, in ${designPhrase(main)}.`,
      ...screeningEffect(results),
    ].join(' '),
    ...(main.length === 1
      ? findingsOfGroup(main[0], results, words)
      : findingsOfGroups(main, words)),
    ...againstThePaper(main, results, words),
    ...(divided > 0
      ? [
          `The ratings look divided or strongly skewed in ${divided} of the ${summaries.length} boxes of the systems, where a mean says little.`,
        ]
      : []),
  ];
}
