import { z } from 'zod';
import { flag } from '../../contract/fields.ts';
import type { PageType } from '../../contract/page-type.ts';
import {
  namedStimuli,
  playerSettings,
  refuseLoneStimulus,
  showConditionNames,
  strict,
  switchingSchema,
  type PlayerSettings,
} from '../shared/trial-fields.ts';

const schema = switchingSchema.extend({
  strict,
  showConditionNames,
  showResetButton: flag(false, 'Adds a button that puts all the sounds back.'),
  forceRankAll: flag(false, 'Makes the listener go on until one sound is left.'),
});

export interface Settings extends PlayerSettings {
  readonly showResetButton: boolean;
  readonly forceRankAll: boolean;
}

/** The answer lists the slots in the order of their removal. Those that are left tie for best. */
export const ranking: PageType<z.output<typeof schema>, Settings, number[]> = {
  description: 'Ranks the stimuli, by removing the worst one again and again.',
  schema,

  plan(config, context) {
    refuseLoneStimulus(config, context);
    const { showResetButton, forceRankAll } = config;
    const screen = {
      stimuli: namedStimuli(config),
      shuffle: config.randomize,
      showConditionNames: config.showConditionNames,
      settings: { ...playerSettings(config), timeline: true, showResetButton, forceRankAll },
    };
    return { training: config.training, screens: [screen] };
  },

  answerSchema: ({ forceRankAll }, stimulusCount) =>
    z
      .array(z.int().min(0).lt(stimulusCount))
      .min(forceRankAll ? stimulusCount - 1 : 0)
      .max(stimulusCount - 1)
      .refine((slots) => new Set(slots).size === slots.length, 'A sound can be removed only once'),

  simulate: (_settings, opinions) =>
    [...opinions.keys()].sort((a, b) => opinions[a] - opinions[b]).slice(0, -1),

  judging: {
    kind: 'rank',
    scales: () => [],
    values: ({ conditions, answer }) =>
      conditions.map((_, slot) => ({
        slot,
        value: 1 + (answer.includes(slot) ? answer.indexOf(slot) : answer.length),
      })),
  },
};
