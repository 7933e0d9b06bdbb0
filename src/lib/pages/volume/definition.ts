import { z } from 'zod';
import { anyNumber, audioFile } from '../../contract/fields.ts';
import type { PageType } from '../../contract/page-type.ts';
import type { PlayerSettings } from '../shared/trial-fields.ts';

const schema = z.object({
  stimulus: audioFile.describe('The audio file to set the volume by.'),
  defaultVolume: anyNumber
    .pipe(z.number().min(0).max(1))
    .default(0.5)
    .describe('Where the control starts, from 0 to 1.'),
});

export const volume: PageType<z.output<typeof schema>, PlayerSettings, null> = {
  description: 'Lets the listener set the volume for the pages that follow.',
  schema,
  plan: ({ stimulus, defaultVolume }) => ({
    screens: [
      {
        stimuli: [{ condition: 'stimulus', file: stimulus }],
        settings: { defaultVolume, adjustVolume: true, looping: true },
      },
    ],
  }),
  answerSchema: () => z.null(),
  simulate: () => null,
};
