import { z } from 'zod';
import type { Choice } from '../../../../analysis/design/index.ts';
import { text } from '../../contract/fields.ts';
import type { Answered, PageType } from '../../contract/page-type.ts';
import {
  comparisonSchema,
  pairSlots,
  planPairs,
  playerSettings,
  referenceName,
  type PlayerSettings,
} from '../shared/trial-fields.ts';

const schema = comparisonSchema.extend({
  unforced: text('The label of a third answer, such as "I cannot tell".'),
});

export interface Settings extends PlayerSettings {
  readonly undecidedLabel: string;
}

/** The slot that the listener took for the reference. */
export type Answer = 0 | 1 | 'undecided';

function verdict({ conditions, answer }: Answered<Settings, Answer>) {
  const { condition, referenceSlot, conditionSlot } = pairSlots(conditions);
  const picked = answer === referenceSlot ? 'correct' : 'incorrect';
  const outcome: Choice['answer'] = answer === 'undecided' ? answer : picked;
  return { condition, conditionSlot, outcome };
}

export const pairedComparison: PageType<z.output<typeof schema>, Settings, Answer> = {
  description: 'For each stimulus, asks which of two sounds is the reference.',
  schema,

  plan(config, context) {
    const undecidedLabel = config.unforced === 'false' ? '' : config.unforced;
    return planPairs(config, { ...playerSettings(config), undecidedLabel }, context);
  },

  answerSchema: ({ undecidedLabel }) => z.literal(undecidedLabel ? [0, 1, 'undecided'] : [0, 1]),

  simulate: (_settings, [first, second]) => (first >= second ? 0 : 1),

  judging: {
    meaning: ({ undecidedLabel }) => ({ 'choice of answers': undecidedLabel !== '' }),
    entries(answered) {
      const { conditionSlot, outcome } = verdict(answered);
      return [{ slot: conditionSlot, value: outcome }];
    },
    responses(answered) {
      const { listener, trial, comment } = answered;
      const { condition, outcome } = verdict(answered);
      return {
        choices: [{ listener, trial, condition, answer: outcome, ...(comment && { comment }) }],
      };
    },
    csvFile: 'paired_comparison.csv',
    csvColumns: () => [
      'trial_id',
      'choice_reference',
      'choice_non_reference',
      'choice_answer',
      'choice_time',
      'choice_comment',
    ],
    csvRows(answered) {
      const { condition, outcome } = verdict(answered);
      const { trial, timeMs, comment } = answered;
      return [[trial, referenceName, condition, outcome, timeMs, comment]];
    },
  },
};
