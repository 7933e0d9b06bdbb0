import { z } from 'zod';
import { anyText, optional } from '../../contract/fields.ts';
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
  scaleLabels: optional(z.array(anyText).min(5).max(5), 'Names of the grades 1 to 5.'),
});

export interface Settings extends PlayerSettings {
  readonly scaleLabels: readonly string[] | null;
}

function grades({ conditions, answer }: Answered<Settings, number[]>) {
  const { condition, referenceSlot, conditionSlot } = pairSlots(conditions);
  return {
    condition,
    referenceGrade: answer[referenceSlot],
    conditionGrade: answer[conditionSlot],
  };
}

export const bs1116: PageType<z.output<typeof schema>, Settings, number[]> = {
  description: 'An ITU-R BS.1116 trial for each stimulus.',
  schema,

  plan: (config, context) =>
    planPairs(config, { ...playerSettings(config), scaleLabels: config.scaleLabels }, context),

  answerSchema: () => z.array(z.number().min(1).max(5).multipleOf(0.1)).length(2),

  simulate(_settings, opinions) {
    const best = Math.max(...opinions);
    return opinions.map((opinion) => Math.round(50 - 40 * (best - opinion)) / 10);
  },

  judging: {
    meaning: ({ scaleLabels }) => ({ scale: scaleLabels }),
    entries: ({ answer }) => answer.map((value, slot) => ({ slot, value })),
    responses(answered) {
      const { listener, trial, comment } = answered;
      return { grades: [{ listener, trial, ...grades(answered), ...(comment && { comment }) }] };
    },
    csvFile: 'bs1116.csv',
    csvColumns: () => [
      'trial_id',
      'rating_reference',
      'rating_non_reference',
      'rating_reference_score',
      'rating_non_reference_score',
      'rating_time',
      'choice_comment',
    ],
    csvRows(answered) {
      const { trial, timeMs, comment } = answered;
      const { condition, referenceGrade, conditionGrade } = grades(answered);
      return [[trial, referenceName, condition, referenceGrade, conditionGrade, timeMs, comment]];
    },
  },
};
