import { z } from 'zod';
import { createRandom } from '../../../../stimuli-gen/random.ts';
import { anyNumber, flag, optional } from '../../contract/fields.ts';
import type { PageType } from '../../contract/page-type.ts';
import type { PlayerSettings } from '../shared/trial-fields.ts';
import { heardAnswer, methods, soundOf } from './methods.ts';

const schema = z.object({
  method: z.enum(['huggins', 'antiphase']).default('huggins').describe('The kind of sounds.'),
  attempts: optional(
    anyNumber.pipe(z.int().min(1).max(5)),
    'How often a listener may try: by default twice for huggins, and once for antiphase.',
  ),
  adjustVolume: flag(true, 'Shows the volume control beside the example.'),
});

export interface Settings extends PlayerSettings {
  readonly method: keyof typeof methods;
  /** From 1. The example before the first attempt has 0. */
  readonly attempt: number;
  readonly isHeardOnce: boolean;
}

/** The index of the chosen interval in each sound; null for the example and an unused attempt. */
export type Answer = number[] | null;

const soundsPerAttempt = 6;
/** Each attempt draws from six sounds for each answer, so that any run of answers can come up. */
const poolSize = 3 * soundsPerAttempt;

/** A sound's condition is its number in the pool, which the browser is never told. */
const answerTo = (condition: string) => Number(condition) % 3;

/** Its answer is the second interval, as the texts say. */
const example = String(poolSize + 1);

export const headphoneCheck: PageType<z.output<typeof schema>, Settings, Answer> = {
  description: 'Ends the test for listeners who cannot be wearing headphones.',
  schema,

  plan: ({ method, attempts, adjustVolume }) => ({
    screens: Array.from({ length: 1 + (attempts ?? methods[method].attempts) }, (_, attempt) => ({
      condition: String(attempt),
      shuffle: true,
      take: soundsPerAttempt,
      settings: {
        method,
        attempt,
        isHeardOnce: attempt > 0 && methods[method].isHeardOnce,
        restartOnSwitch: true,
        adjustVolume: attempt === 0 && adjustVolume,
        defaultVolume: adjustVolume ? 0.5 : undefined,
      },
    })),
  }),

  answerSchema({ attempt }) {
    const chosen = z.array(z.int().min(0).max(2)).length(soundsPerAttempt);
    if (attempt === 0) return z.null();
    return attempt === 1 ? chosen : chosen.nullable();
  },

  simulate: ({ attempt }, opinions) =>
    attempt === 0 ? null : opinions.map((opinion) => Math.min(2, Math.floor(3 * opinion))),

  check: {
    name: ({ method }) => `the headphone check (${methods[method].name})`,
    isRetry: ({ attempt }) => attempt > 1,

    conditions: ({ attempt }) =>
      attempt === 0 ? [example] : Array.from({ length: poolSize }, (_, n) => String(n)),

    synthesize: ({ method }, condition, sampleRate) =>
      soundOf(methods[method], answerTo(condition), sampleRate, createRandom(1, condition)),

    passes({ conditions, settings: { method, attempt }, answer }) {
      const right = conditions.filter((condition, slot) => answer?.[slot] === answerTo(condition));
      return attempt === 0 || right.length >= methods[method].rightToPass;
    },

    listen: ({ method, attempt }, sounds) =>
      attempt === 0 ? null : sounds.map((sound) => heardAnswer(methods[method], sound)),
  },
};
