import { parsePosition } from '$lib/contract/protocol.ts';
import { isFailure } from '$lib/contract/request.ts';
import { failure } from '$lib/contract/failure.ts';
import { readBody, reply } from '../../../../json.ts';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = ({ params, locals }) =>
  reply(locals.host.sessions.view(params.token, parsePosition(params.position)));

export const PUT: RequestHandler = async ({ params, request, locals }) => {
  const position = parsePosition(params.position);
  if (position === undefined) return reply(failure('invalid', 'A step is named by its number.'));
  const read = await readBody(request);
  if (isFailure(read)) return reply(read);
  const browser = request.headers.get('user-agent') ?? '';
  return reply(await locals.host.sessions.submit(params.token, position, read.body, browser));
};
