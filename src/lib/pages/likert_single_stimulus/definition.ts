import { likertPageType, likertSettings, type LikertPageType } from '../shared/likert.ts';
import { namedStimuli } from '../shared/trial-fields.ts';

export const likertSingleStimulus: LikertPageType = {
  ...likertPageType,
  description: 'Likert scales, with a screen for each stimulus.',
  plan(config, context) {
    const settings = likertSettings(config, context);
    return {
      training: config.training,
      shuffleScreens: config.randomize,
      takeScreens: config.maxStimuli ?? undefined,
      screens: namedStimuli(config).map((stimulus) => ({
        condition: stimulus.condition,
        stimuli: [stimulus],
        settings,
      })),
    };
  },
};
