import { z } from 'zod';
import type { PageType } from '../../contract/page-type.ts';
import { categorySchema, categorySettings, type Settings } from '../shared/categories.ts';
import { planEachStimulus, referenceSignal } from '../shared/trial-fields.ts';
import { degradationScale } from './scale.ts';

const schema = categorySchema(5);

export const dcr: PageType<z.output<typeof schema>, Settings, number> = {
  description: 'Degradation ratings (ITU-T P.800): the reference and then a stimulus, from 1 to 5.',
  schema,

  plan: (config, context) =>
    planEachStimulus(config, context, (stimulus) => ({
      reference: referenceSignal(config.reference),
      stimuli: [stimulus],
      settings: categorySettings(config),
    })),

  answerSchema: () => z.int().min(1).max(5),

  simulate: (_settings, [opinion]) => Math.round(1 + 4 * opinion),

  judging: {
    kind: 'likert',
    scales: (settings, texts) => [degradationScale(settings, texts)],
    values: ({ answer }) => [{ slot: 0, value: answer }],
  },
};
