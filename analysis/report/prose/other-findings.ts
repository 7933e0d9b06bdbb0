import { group, sum } from 'd3';
import { groupTitle, type Group } from '../../design/groups.ts';
import { unanimousP, type Conclusion } from '../../results/conclusions/conclusion.ts';
import type { ListenerGroup } from '../../results/conclusions/over-listeners.ts';
import type { Results } from '../../results/results.ts';
import { counted, listOf, pStatement } from '../../text/wording.ts';
import { inSteps, type Vocabulary } from '../vocabulary.ts';
import {
  decidingP,
  ranking,
  tallyText,
  untestableSentences,
  verdictSentences,
} from './verdicts.ts';

/** More groups of one kind are only tallied. */
const mostGroupsTold = 4;

/** A finding for each group, or for the pool of them all if there are many. */
export function findingsByGroup<
  Kind extends Group & Pick<ListenerGroup, 'listeners' | 'conclusions'>,
>(subject: string, groups: readonly Kind[], tell: (one: Kind) => readonly string[]): string[] {
  const trials = new Set(groups.flatMap((one) => one.trials)).size;
  const isPool = (one: Kind) => one.name === 'All' && one.trials.length === trials;
  const isFew = groups.length <= mostGroupsTold;
  const told = (isFew ? groups : groups.filter(isPool)).map((one) => {
    const where = isPool(one)
      ? groups.length > 1
        ? ' over all trials'
        : ''
      : ` in ${groupTitle(one)}`;
    return `${subject}${where}, ${counted(one.listeners, 'listener')}: ${tell(one).join(' ')}`;
  });
  const rest = isFew ? [] : groups.filter((one) => !isPool(one));
  const tests = rest.flatMap(({ conclusions }) => conclusions);
  const tally =
    tests.length > 0
      ? `of ${counted(tests.length, 'comparison')}, ${tallyText(tests)}`
      : 'there was nothing to compare';
  return rest.length > 0
    ? [...told, `${subject} in ${rest.length} groups of trials: ${tally}.`]
    : told;
}

/** The tests against a baseline, sorted by their verdicts. */
function baselineSentences(
  { conclusions, estimates }: ListenerGroup,
  leads: Readonly<Record<'higher' | 'lower' | 'undecided', string>>,
  nameOf: (one: Conclusion) => string,
): string[] {
  const tests = conclusions.filter(({ b }) => estimates.every(({ name }) => name !== b));
  const withP = (one: Conclusion) => `${nameOf(one)} (${decidingP(one)})`;
  return [
    ...[...group(tests, ({ verdict }) => verdict)].flatMap(([verdict, own]) =>
      verdict === 'untestable' ? [] : `${leads[verdict]} ${listOf(own.map(withP))}.`,
    ),
    ...untestableSentences(tests, nameOf),
  ];
}

function choiceSentences(one: ListenerGroup, alpha: number, words: Vocabulary): string[] {
  const byCondition = [...group(one.byListener, ({ condition }) => condition)];
  const picks = byCondition.map(([name, own]) => {
    const correct = Math.round(sum(own, ({ mean, n }) => mean * n));
    return `${words.label(name)} in ${correct} of ${sum(own, ({ n }) => n)}`;
  });
  const singly = byCondition.flatMap(([name, own]) => {
    if (own.every(({ n }) => unanimousP(n) >= alpha)) return [];
    if (own.length === 1)
      return `one listener’s answers gave ${pStatement(own[0].p ?? 1)} for ${words.label(name)}`;
    const above = own.filter(({ p, mean }) => (p ?? 1) < alpha && mean > 0.5).length;
    return `${above} of ${own.length} listeners were above chance for ${words.label(name)}`;
  });
  const leads = {
    higher: 'Listeners picked it significantly more often than chance over',
    lower: 'Listeners picked it significantly less often than chance over',
    undecided: 'Undecided against chance:',
  };
  return [
    `the reference was picked over ${listOf(picks)} decided answers.`,
    ...baselineSentences(one, leads, ({ a }) => words.label(a)),
    ...(singly.length > 0 ? [`Tested singly and without correction, ${listOf(singly, 4)}.`] : []),
  ];
}

/** The means of a group's conditions, and the verdicts between them. */
export function scoreSentences(
  one: ListenerGroup,
  words: Vocabulary,
  between: string[] = [],
): string[] {
  const { names, means } = ranking(one, () => true, words);
  return [`${means}.`, ...between, ...verdictSentences(one.conclusions, names, words)];
}

export function otherFindings(results: Results, vocabulary: Vocabulary): string[] {
  const { differenceGrades, pairedComparisons, likert, ranks } = results.overListeners;
  const words = inSteps(vocabulary);
  const leads = {
    lower: 'Significantly below the hidden reference:',
    higher: 'Significantly above the hidden reference:',
    undecided: 'Undecided against the hidden reference:',
  };
  const withBaseline = (one: ListenerGroup) =>
    scoreSentences(
      one,
      words,
      baselineSentences(one, leads, ({ a }) => words.label(a)),
    );
  const tested = new Set(
    likert.flatMap(({ trials, scale }) => trials.map((trial) => `${trial}, scale ${scale}`)),
  );
  const untested = new Set(
    results.likert
      .map(({ trial, scale }) => `${trial}, scale ${scale}`)
      .filter((name) => !tested.has(name)),
  );
  return [
    ...findingsByGroup('BS.1116 difference grades', differenceGrades, withBaseline),
    ...findingsByGroup('Paired comparisons', pairedComparisons, (one) =>
      choiceSentences(one, results.settings.alpha, words),
    ),
    ...(results.pairedComparisons.length > 0 && pairedComparisons.length === 0
      ? ['No paired comparison got a decided answer.']
      : []),
    ...findingsByGroup('Ranks (1 is worst)', ranks, (one) => scoreSentences(one, words)),
    ...[...group(likert, ({ stated }) => stated?.attribute)].flatMap(([attribute, groups]) =>
      findingsByGroup(attribute ?? 'Likert answers', groups, (one) => [
        ...withBaseline(one),
        ...(one.numberedWords ? ['The scale’s words were numbered from 1 in their order.'] : []),
      ]),
    ),
    ...(untested.size > 0
      ? [
          `The Likert answers in ${listOf([...untested], 4)} are words in no known order, and were only counted. "likertScales" in the plan gives their order.`,
        ]
      : []),
  ];
}
