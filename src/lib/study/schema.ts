import { z } from 'zod';
import { english } from '../texts/english.ts';
import {
  anyNumber,
  anyText,
  flag,
  html,
  ignored,
  optional,
  redirect,
  text,
} from '../contract/fields.ts';

const percent = anyNumber.pipe(z.number().min(0).max(100));
const wholeFrom = (least: number) => anyNumber.pipe(z.int().min(least));

const expectationFault = 'must be an answer, or a range such as { min: 0, max: 20 }.';
const range = z
  .object({ min: anyNumber.optional(), max: anyNumber.optional() })
  .refine((ends) => Object.keys(ends).length > 0, expectationFault);
const expectSchema = z.record(z.string(), z.union([anyText, range], { error: expectationFault }));

export const screenOutSchema = z.object({
  referenceBelow: optional(percent, 'Rating the hidden reference below this is a miss.'),
  anchorAbove: optional(percent, "Rating a trial's lowest anchor above this is a miss."),
  allowedMisses: wholeFrom(0).default(1).describe('How many misses of each kind are forgiven.'),
  allowedAttentionFailures: wholeFrom(0)
    .default(0)
    .describe('How many failed attention trials are forgiven.'),
  completionCode: text('The code for those who are screened out.'),
  redirect,
});

/** The keys that every page has. */
export const commonPageSchema = z.object({
  type: anyText,
  id: text('Names the page in the results. Listeners never see it.'),
  name: text('The heading.'),
  content: html('HTML shown under the heading.'),
  expect: optional(
    expectSchema,
    'Makes a trial an attention trial: the right answers by condition.',
  ),
});

export const topLevelSchema = z.object({
  format: text('"colorless-study" marks the file, together with its version.'),
  version: z.unknown().default(1).describe('The version of the format.'),
  testname: text('The title that listeners see.'),
  testId: text('Names the study in the results.'),
  language: anyText
    .default('en')
    .describe('The language of the interface: en, de, fr, es, zh or ja.'),
  showButtonPreviousPage: flag(false, 'Lets listeners go back and change their answers.'),
  participantParameter: text("The query parameter of the listeners' link that holds their id."),
  oncePerParticipant: flag(false, 'Requires an id in the link, and lets each id take part once.'),
  quota: optional(wholeFrom(1), 'Turns new listeners away once so many have finished.'),
  screenOut: screenOutSchema
    .prefault({})
    .describe('Ends the test early for those who fail checks.'),
  loudness: z
    .union([z.boolean(), z.number().min(-70).max(0)], {
      error: 'must be true, false or a level from -70 to 0 LUFS.',
    })
    .default(false)
    .describe('Matches the loudness of all audio: true, or a level in LUFS.'),
  texts: z
    .object(
      Object.fromEntries(
        Object.entries(english).map(([key, wording]) => [key, optional(anyText, wording)]),
      ),
    )
    .prefault({})
    .describe('Replacements for interface texts.'),
  analysis: z.record(z.string(), z.unknown()).default({}).describe('The analysis plan.'),
  pages: z.array(z.unknown()).min(1, 'must list at least one page.'),
  bufferSize: ignored,
  stopOnErrors: ignored,
  remoteService: ignored,
});
