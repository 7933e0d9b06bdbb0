import { z } from 'zod';
import type { PageType } from '../../contract/page-type.ts';

export const generic: PageType<object, null, null> = {
  description: 'Text to read, such as a welcome or instructions.',
  schema: z.object({}),
  plan: () => ({ screens: [{ settings: null }] }),
  answerSchema: () => z.null(),
  simulate: () => null,
};
