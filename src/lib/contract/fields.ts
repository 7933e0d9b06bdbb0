// The kinds of value in a study file. Every optional key has a default, so that a parsed section
// lists all the keys it knows, which is how unknown ones are found.
import { z } from 'zod';
import { studyLimits } from './limits.ts';

const truthByWord = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0', ''].map((word) => [word, false] as const),
]);

export const anyText = z
  .union([z.string(), z.number(), z.boolean()], {
    error: ({ input }) =>
      input === undefined ? 'is missing. Add it.' : 'must be text. Put it in quotes.',
  })
  .transform(String);

export const anyNumber = z.preprocess(
  (value) => (typeof value === 'string' && value.trim() !== '' ? Number(value) : value),
  z.number(),
);

export function text(description: string) {
  return anyText.default('').describe(description);
}

export function html(description: string) {
  const limit = studyLimits.htmlCharacters;
  return text(description).refine(
    (markup) => markup.length <= limit,
    `has more than ${limit} characters. Link images as files instead of embedding them.`,
  );
}

export function flag(fallback: boolean, description: string) {
  return z
    .preprocess((value) => truthByWord.get(String(value).toLowerCase()) ?? value, z.boolean())
    .default(fallback)
    .describe(description);
}

export function optional<Schema extends z.ZodType>(schema: Schema, description: string) {
  return schema.nullable().default(null).describe(description);
}

export const redirect = optional(
  z.url({ protocol: /^https?$/, error: 'must be a web address starting with https://.' }),
  "Where to send the listener at the end. {participant} stands for the listener's id.",
);

/** A key of webMUSHRA's that changes nothing here. */
export const ignored = z.unknown().default(null).describe('Accepted and ignored.');

export const audioFile = anyText.refine((path) => path.trim() !== '', 'must name an audio file.');

export const stimuli = z
  .map(z.string(), audioFile, {
    error: 'must list conditions and their files, one on each line, such as "C1: audio/c1.wav".',
  })
  .refine(
    (map) => map.size >= 1 && map.size <= studyLimits.stimuliOnPage,
    `must list from 1 to ${studyLimits.stimuliOnPage} files.`,
  )
  .meta({
    description: 'Condition names and their audio files.',
    type: 'object',
    additionalProperties: { type: 'string' },
  });
