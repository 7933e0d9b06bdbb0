import { z } from 'zod';
import { english } from '../texts/english.ts';
import { anyText, flag, html, ignored, optional, text } from '../contract/fields.ts';

/** The keys that every page has. */
export const commonPageSchema = z.object({
  type: anyText,
  id: text('Names the page in the results. Listeners never see it.'),
  name: text('The heading.'),
  content: html('HTML shown under the heading.'),
});

export const topLevelSchema = z.object({
  format: text('"colorless-study" marks the file, together with its version.'),
  version: z.unknown().default(1).describe('The version of the format.'),
  testname: text('The title that listeners see.'),
  testId: text('Names the study in the results.'),
  language: anyText.default('en').describe('The language of the interface: en or de.'),
  showButtonPreviousPage: flag(false, 'Lets listeners go back and change their answers.'),
  participantParameter: text("The query parameter of the listeners' link that holds their id."),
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
