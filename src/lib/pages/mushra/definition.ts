import { z } from 'zod';
import { anyText, flag, optional } from '../../contract/fields.ts';
import type { PageType } from '../../contract/page-type.ts';
import {
  anchors,
  comparisonSchema,
  namedStimuli,
  playerSettings,
  referenceSignal,
  refuseTakenNames,
  valueForEachSlot,
  type PlayerSettings,
} from '../shared/trial-fields.ts';
import { qualityScale } from './scale.ts';

const schema = comparisonSchema.extend({
  hiddenReference: z
    .union([z.boolean(), z.string().min(1)], { error: 'must be an audio file, or false.' })
    .default(true)
    .describe('Another audio file to hide as the reference, or false for none.'),
  showConditionNames: flag(false, 'Shows the names of the conditions, so the test is not blind.'),
  scaleLabels: optional(z.array(anyText).min(2).max(11), 'Names of equal bands, lowest first.'),
  requireTopScore: optional(
    z.boolean(),
    'Makes listeners give 100 to at least one stimulus. On if there is a hidden reference.',
  ),
});

export interface Settings extends PlayerSettings {
  readonly scaleLabels: readonly string[] | null;
  readonly requireTopScore: boolean;
}

export const mushra: PageType<z.output<typeof schema>, Settings, number[]> = {
  description: 'A MUSHRA trial (ITU-R BS.1534).',
  schema,

  plan(config, context) {
    const hiddenFile = config.hiddenReference === true ? config.reference : config.hiddenReference;
    const added = [...(hiddenFile ? [referenceSignal(hiddenFile)] : []), ...anchors(config)];
    refuseTakenNames(config, added, context);
    const screen = {
      reference: referenceSignal(config.reference),
      stimuli: [...namedStimuli(config), ...added],
      shuffle: config.randomize,
      showConditionNames: config.showConditionNames,
      settings: {
        ...playerSettings(config),
        scaleLabels: config.scaleLabels,
        requireTopScore: config.requireTopScore ?? hiddenFile !== false,
      },
    };
    return { training: config.training, screens: [screen] };
  },

  answerSchema: ({ requireTopScore }, stimulusCount) =>
    z
      .array(z.int().min(0).max(100))
      .length(stimulusCount)
      .refine((scores) => !requireTopScore || scores.includes(100), 'One score must be 100'),

  simulate(_settings, opinions) {
    const best = Math.max(...opinions);
    return opinions.map((opinion) => Math.round(100 * (1 - best + opinion)));
  },

  judging: {
    kind: 'rating',
    scales: (settings, texts) => [qualityScale(settings, texts)],
    values: valueForEachSlot,
  },
};
