import { z } from 'zod';
import { anyText, optional } from '../../contract/fields.ts';
import type { PageType } from '../../contract/page-type.ts';
import {
  comparisonSchema,
  planPairs,
  playerSettings,
  valueForEachSlot,
  type PlayerSettings,
} from '../shared/trial-fields.ts';
import { impairmentScale } from './scale.ts';

const schema = comparisonSchema.extend({
  scaleLabels: optional(z.array(anyText).min(5).max(5), 'Names of the grades 1 to 5.'),
});

export interface Settings extends PlayerSettings {
  readonly scaleLabels: readonly string[] | null;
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
    kind: 'grades',
    scales: (settings, texts) => [impairmentScale(settings, texts)],
    values: valueForEachSlot,
  },
};
