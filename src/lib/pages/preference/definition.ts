import { z } from 'zod';
import { anyText, flag, text } from '../../contract/fields.ts';
import type { PageType } from '../../contract/page-type.ts';
import {
  namedStimuli,
  pairAnswerSchema,
  playerSettings,
  refuseLoneStimulus,
  subsetSize,
  switchingSchema,
  type PairAnswer,
  type PlayerSettings,
} from '../shared/trial-fields.ts';
import { wordingOf } from './wording.ts';

const schema = switchingSchema.extend({
  question: text('Replaces "Which of the two do you prefer?".'),
  tie: z
    .union([flag(false, 'Allows the answer "No preference".'), anyText])
    .default(false)
    .describe('True allows the answer "No preference", and a text is that answer\'s label.'),
  maxPairs: subsetSize('Gives each listener only this many pairs, balanced over the listeners.'),
});

export interface Settings extends PlayerSettings {
  readonly question: string;
  readonly tie: boolean | string;
}

/** A simulated listener calls it a tie when two opinions are closer than this. */
const leastPreference = 0.03;

export const preference: PageType<z.output<typeof schema>, Settings, PairAnswer> = {
  description: 'For every pair of stimuli, asks which of the two is preferred.',
  schema,

  plan(config, context) {
    refuseLoneStimulus(config, context);
    const { question, tie } = config;
    const settings = { ...playerSettings(config), timeline: true, question, tie };
    const stimuli = namedStimuli(config);
    const pairs = stimuli.flatMap((one, at) => stimuli.slice(at + 1).map((other) => [one, other]));
    return {
      training: config.training,
      shuffleScreens: config.randomize,
      takeScreens: config.maxPairs,
      screens: pairs.map((pair) => ({
        // Sorted, so that a pair stays the same screen when the file's list is reordered.
        condition: JSON.stringify(pair.map(({ condition }) => condition).sort()),
        stimuli: pair,
        counterbalance: true,
        settings,
      })),
    };
  },

  answerSchema: ({ tie }) => pairAnswerSchema(tie !== false),

  simulate({ tie }, [first, second]) {
    if (tie && Math.abs(first - second) < leastPreference) return 'undecided';
    return first >= second ? 0 : 1;
  },

  judging: {
    kind: 'preference',
    scales: (settings, texts) => [
      { values: ['0', '0.5', '1'], labels: wordingOf(settings, texts) },
    ],
    values: ({ answer, conditions }) =>
      [0, 1].map((slot) => ({
        slot,
        value: answer === 'undecided' ? 0.5 : Number(answer === slot),
        versus: conditions[1 - slot],
      })),
  },
};
