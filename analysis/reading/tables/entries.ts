import type { Role } from '../../design/dataset.ts';
import { choiceAnswers } from '../../design/responses.ts';
import type { ResponseBase, ResponseKind, ResponseOf } from '../../design/responses.ts';
import { InputError } from '../../input-error.ts';
import { toNumber } from '../../text/numbers.ts';
import { quoted } from '../../text/wording.ts';

/** One value that a listener gave on a hosted page: a row of responses.csv. */
export interface Entry {
  readonly condition: string;
  readonly role: Role;
  readonly scale: number;
  readonly attribute?: string;
  readonly value: string;
}

type PageFacts = Omit<ResponseBase, 'condition'>;

function numberIn({ value }: Entry): number {
  const number = toNumber(value);
  if (!Number.isNaN(number)) return number;
  throw new InputError(`the score ${quoted(value)} is not a number. Correct it.`);
}

export function choiceIn(cell: string) {
  const answer = choiceAnswers.find((known) => known === cell.toLowerCase());
  if (answer) return answer;
  throw new InputError(`${quoted(cell)} is no answer. Write ${choiceAnswers.join(' or ')}.`);
}

/** How the entries of one page become responses of each kind. */
export const responsesOfEntries: {
  readonly [Kind in ResponseKind]: (page: PageFacts, entries: Entry[]) => ResponseOf<Kind>[];
} = {
  // Spreading `page` into each of a million ratings would be several times slower.
  rating: ({ listener, trial, comment, timeMs }, entries) =>
    entries.map((one) => {
      const condition = one.condition;
      const score = numberIn(one);
      const rating = {
        kind: 'rating' as const,
        listener,
        trial,
        comment,
        timeMs,
        condition,
        score,
      };
      return one.attribute ? { ...rating, attribute: one.attribute } : rating;
    }),
  grades(page, entries) {
    const reference = entries.find(({ role }) => role === 'reference');
    const other = entries.find((entry) => entry !== reference);
    if (!reference || !other)
      throw new InputError('the trial lacks one of its two grades. Restore it.');
    const grades = { referenceGrade: numberIn(reference), conditionGrade: numberIn(other) };
    return [{ kind: 'grades', ...page, condition: other.condition, ...grades }];
  },
  choice: (page, entries) =>
    entries.map(({ condition, value }) => ({
      kind: 'choice',
      ...page,
      condition,
      answer: choiceIn(value),
    })),
  likert: (page, entries) =>
    entries.map(({ condition, scale, value }) => ({
      kind: 'likert',
      ...page,
      condition,
      scale,
      value,
    })),
  rank: (page, entries) =>
    entries.map((one) => ({
      kind: 'rank',
      ...page,
      condition: one.condition,
      rank: numberIn(one),
    })),
  preference(page, entries) {
    const scores = entries.map(numberIn);
    if (entries.length !== 2 || !['0,1', '0.5,0.5', '1,0'].includes(scores.join())) {
      throw new InputError(
        'a preference needs two rows, with the scores 1 and 0, or 0.5 in both. Restore them.',
      );
    }
    return entries.map(({ condition }, side) => ({
      kind: 'preference',
      ...page,
      condition,
      versus: entries[1 - side].condition,
      score: scores[side],
    }));
  },
};
