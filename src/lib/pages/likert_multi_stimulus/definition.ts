import { likertPageType, likertSettings, type LikertPageType } from '../shared/likert.ts';
import { namedStimuli } from '../shared/trial-fields.ts';

export const likertMultiStimulus: LikertPageType = {
  ...likertPageType,
  description: 'Likert scales, with all stimuli on one screen.',
  plan: (config, context) => ({
    training: config.training,
    screens: [
      {
        stimuli: namedStimuli(config),
        shuffle: config.randomize,
        take: config.maxStimuli,
        settings: likertSettings(config, context),
      },
    ],
  }),
};
