import { z } from 'zod';
import { isFailure } from '$lib/contract/request.ts';
import { failure } from '$lib/contract/failure.ts';
import { readBody, reply } from '../json.ts';
import type { RequestHandler } from './$types';

const newcomerSchema = z.object({
  participant: z.string().default(''),
  simulated: z.boolean().default(false),
});

export const POST: RequestHandler = async ({ request, locals, getClientAddress }) => {
  const read = await readBody(request);
  if (isFailure(read)) return reply(read);
  const newcomer = newcomerSchema.safeParse(read.body);
  if (!newcomer.success) return reply(failure('invalid', z.prettifyError(newcomer.error)));
  return reply(await locals.host.sessions.start({ ...newcomer.data, address: getClientAddress() }));
};
