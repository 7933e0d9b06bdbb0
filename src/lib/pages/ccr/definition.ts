import { z } from 'zod';
import type { PageType } from '../../contract/page-type.ts';
import { categorySchema, categorySettings, type Settings } from '../shared/categories.ts';
import { planEachStimulus, referenceName, referenceSignal } from '../shared/trial-fields.ts';
import { comparisonScale } from './scale.ts';

const schema = categorySchema(7);

/** The answer says how the second sound compares with the first. */
export const ccr: PageType<z.output<typeof schema>, Settings, number> = {
  description:
    'Comparison ratings (ITU-T P.800): the reference and a stimulus in either order, from -3 to 3.',
  schema,

  plan: (config, context) =>
    planEachStimulus(config, context, (stimulus) => ({
      stimuli: [referenceSignal(config.reference), stimulus],
      counterbalance: true,
      settings: categorySettings(config),
    })),

  answerSchema: () => z.int().min(-3).max(3),

  simulate: (_settings, [first, second]) => Math.round(3 + 3 * (second - first)) - 3,

  judging: {
    kind: 'likert',
    scales: (settings, texts) => [comparisonScale(settings, texts)],
    // The value says how the stimulus compares with the reference, whichever came first.
    values: ({ conditions, answer }) => [
      conditions[0] === referenceName ? { slot: 1, value: answer } : { slot: 0, value: 0 - answer },
    ],
  },
};
