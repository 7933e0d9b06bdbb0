import type { z } from 'zod';
import { flag } from '../../contract/fields.ts';
import type { PageType } from '../../contract/page-type.ts';
import { likertPageType, likertSchema, likertSettings } from '../shared/likert.ts';
import type { Answer, Settings } from '../shared/likert.ts';
import { namedStimuli } from '../shared/trial-fields.ts';

const schema = likertSchema.extend({ showWaveform: flag(false, "Shows the stimulus's waveform.") });

export const likertSingleStimulus: PageType<z.output<typeof schema>, Settings, Answer> = {
  ...likertPageType,
  description: 'Likert scales, with a screen for each stimulus.',
  schema,
  plan(config, context) {
    const waveform = config.showWaveform && { timeline: true, showWaveform: true };
    const settings = { ...likertSettings(config, context), ...waveform };
    return {
      training: config.training,
      shuffleScreens: config.randomize,
      takeScreens: config.maxStimuli,
      screens: namedStimuli(config).map((stimulus) => ({
        condition: stimulus.condition,
        stimuli: [stimulus],
        settings,
      })),
    };
  },
};
