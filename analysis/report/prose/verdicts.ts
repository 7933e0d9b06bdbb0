import { group, max } from 'd3';
import type { Inference } from '../../results/conclusions/compare-conditions.ts';
import type { Conclusion, Obstacle } from '../../results/conclusions/conclusion.ts';
import { counted, fixed, listOf, pStatement } from '../../text/wording.ts';
import type { Vocabulary } from '../vocabulary.ts';

const obstacleTexts: Readonly<Record<Obstacle, string>> = {
  'too-few-listeners': 'there were too few listeners',
  'no-spread':
    'the listeners agreed exactly, which rules out a t-test, and were too few for a test of signs or ranks',
  'different-items': 'they were rated on different items',
  'no-model': 'they were not rated side by side and no model could be fitted',
};

/** More pairs than this are told without their figures, which the table has. */
const mostDetailedPairs = 3;
const mostSentences = 8;

function isDecided({ verdict }: Conclusion): boolean {
  return verdict === 'higher' || verdict === 'lower';
}

/** The same conclusion with the higher condition first. */
function higherFirst(one: Conclusion): Conclusion {
  if (one.difference === null || one.difference >= 0) return one;
  return {
    ...one,
    a: one.b,
    b: one.a,
    difference: -one.difference,
    interval: one.interval && [-one.interval[1], -one.interval[0]],
    verdict: one.verdict === 'lower' ? 'higher' : one.verdict,
  };
}

export function decidingP({ p, pAdjusted }: Conclusion): string {
  return `${pAdjusted === p ? '' : 'corrected '}${pStatement(pAdjusted ?? 1)}`;
}

function figuresText(one: Conclusion, { decimals }: Vocabulary) {
  const { difference, interval } = one;
  const ends = (interval ?? []).map((end) => fixed(end, decimals)).join(' to ');
  return `difference ${fixed(difference ?? 0, decimals)}, 95% CI ${ends}, ${decidingP(one)}`;
}

/** A sentence for each reason why some of these could not be tested. */
export function untestableSentences(
  conclusions: readonly Conclusion[],
  nameOf: (one: Conclusion) => string,
): string[] {
  return [...group(conclusions, ({ obstacle }) => obstacle)].flatMap(([obstacle, own]) =>
    obstacle ? `Untestable, as ${obstacleTexts[obstacle]}: ${listOf(own.map(nameOf), 6)}.` : [],
  );
}

/** "A was rated significantly higher than B and C; B than C." */
function winsSentence(wins: readonly Conclusion[], rivals: number, words: Vocabulary): string[] {
  const winners = [...group(wins, ({ a }) => a)];
  const clauses = winners.slice(0, mostSentences).map(([name, own], at) => {
    const beaten =
      own.length === rivals && rivals > 2
        ? 'all the others'
        : listOf(
            own.map(({ b }) => words.label(b)),
            6,
          );
    return `${words.label(name)} ${at === 0 ? 'was rated significantly higher ' : ''}than ${beaten}`;
  });
  const rest = winners.length > mostSentences ? '; the table of conclusions has the rest' : '';
  return clauses.length > 0 ? [`${clauses.join('; ')}${rest}.`] : [];
}

/** The verdicts on the pairs among these conditions, which come in order of merit. */
export function verdictSentences(
  conclusions: readonly Conclusion[],
  ranked: readonly string[],
  words: Vocabulary,
): string[] {
  const places = new Map(ranked.map((name, at) => [name, at]));
  const placeOf = (name: string) => places.get(name) ?? 0;
  const pairs = conclusions
    .filter(({ a, b }) => places.has(a) && places.has(b))
    .map(higherFirst)
    .sort((x, y) => placeOf(x.a) - placeOf(y.a) || placeOf(x.b) - placeOf(y.b));
  const pairName = ({ a, b }: Conclusion) => `${words.label(a)} against ${words.label(b)}`;
  const wins = pairs.filter(isDecided);
  const open = pairs.filter(({ verdict }) => verdict === 'undecided');
  const openNames = open.map((one) =>
    open.length <= mostDetailedPairs
      ? `${pairName(one)} (${figuresText(one, words)})`
      : pairName(one),
  );
  return [
    ...(wins.length <= mostDetailedPairs
      ? wins.map(
          (one) =>
            `${words.label(one.a)} was rated significantly higher than ${words.label(one.b)} (${figuresText(one, words)}).`,
        )
      : winsSentence(wins, ranked.length - 1, words)),
    ...(open.length > 0 ? [`Undecided: ${listOf(openNames, 6)}.`] : []),
    ...untestableSentences(pairs, pairName),
  ];
}

/** The estimates of these conditions from the highest down, and a phrase that lists them. */
export function ranking(
  inference: Inference,
  counts: (name: string) => boolean,
  words: Vocabulary,
) {
  const ranked = inference.estimates
    .filter(({ name }) => counts(name))
    .sort((a, b) => b.mean - a.mean);
  const listed = listOf(
    ranked.map(({ name, mean }) => `${words.label(name)} (${fixed(mean, words.decimals)})`),
    12,
  );
  const caveat = !inference.comparable
    ? ', which come from different items or listeners and cannot be compared,'
    : ranked.some(({ adjusted }) => adjusted)
      ? ', adjusted for listeners and items,'
      : '';
  return {
    names: ranked.map(({ name }) => name),
    means: ranked.length > 1 ? `the means${caveat} were ${listed}` : `the mean was ${listed}`,
  };
}

/** For each condition, in how many groups it was rated significantly above each other one. */
export function winsAcrossGroups(conclusions: readonly Conclusion[], words: Vocabulary): string[] {
  const duels = conclusions
    .filter(({ verdict }) => verdict !== 'untestable')
    .flatMap(({ a, b, verdict }) => [
      { name: a, other: b, won: verdict === 'higher' },
      { name: b, other: a, won: verdict === 'lower' },
    ]);
  const byPair = group(
    duels,
    ({ name }) => name,
    ({ other }) => other,
  );
  const sentences = [...byPair].flatMap(([name, byOther]) => {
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
  return sentences
    .sort((a, b) => b.most - a.most)
    .slice(0, mostSentences)
    .map(({ text }) => text);
}

/** "5 differed significantly, 3 were undecided and 1 was untestable". */
export function tallyText(conclusions: readonly Conclusion[]): string {
  const others = (['undecided', 'untestable'] as const).flatMap((wanted) => {
    const count = conclusions.filter(({ verdict }) => verdict === wanted).length;
    return count > 0 ? `${count} ${count === 1 ? 'was' : 'were'} ${wanted}` : [];
  });
  const decided = conclusions.filter(isDecided).length;
  return listOf([...(decided > 0 ? [`${decided} differed significantly`] : []), ...others]);
}
