import type { z } from 'zod';
import { text } from '../../contract/fields.ts';
import type { PageType } from '../../contract/page-type.ts';
import {
  comparisonSchema,
  pairAnswerSchema,
  planPairs,
  playerSettings,
  referenceName,
  type PairAnswer,
  type PlayerSettings,
} from '../shared/trial-fields.ts';

const schema = comparisonSchema.extend({
  unforced: text('The label of a third answer, such as "I cannot tell".'),
});

export interface Settings extends PlayerSettings {
  readonly undecidedLabel: string;
}

export const pairedComparison: PageType<z.output<typeof schema>, Settings, PairAnswer> = {
  description: 'For each stimulus, asks which of two sounds is the reference.',
  schema,

  plan(config, context) {
    const undecidedLabel = config.unforced === 'false' ? '' : config.unforced;
    return planPairs(config, { ...playerSettings(config), undecidedLabel }, context);
  },

  answerSchema: ({ undecidedLabel }) => pairAnswerSchema(undecidedLabel !== ''),

  simulate: (_settings, [first, second]) => (first >= second ? 0 : 1),

  judging: {
    kind: 'choice',
    scales: ({ undecidedLabel }, texts) => [{ labels: [texts.whichIsReference, undecidedLabel] }],
    values({ conditions, answer }) {
      const referenceSlot = conditions.indexOf(referenceName);
      const picked = answer === referenceSlot ? 'correct' : 'incorrect';
      return [{ slot: 1 - referenceSlot, value: answer === 'undecided' ? answer : picked }];
    },
  },
};
