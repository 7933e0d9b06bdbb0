import { z } from 'zod';
import { flag } from '../../contract/fields.ts';
import type { PageType } from '../../contract/page-type.ts';

const schema = z.object({
  mustConsent: flag(false, 'Lets only listeners who tick the box go on.'),
});

export type Settings = z.output<typeof schema>;

export const consent: PageType<Settings, Settings, boolean> = {
  description: 'Text with a box to tick in agreement.',
  schema,
  plan: ({ mustConsent }) => ({ screens: [{ settings: { mustConsent } }] }),
  answerSchema: ({ mustConsent }) => (mustConsent ? z.literal(true) : z.boolean()),
  simulate: () => true,
  consents: (answer) => answer,
};
