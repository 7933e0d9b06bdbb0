import { bytesResponse } from '../bytes-response.ts';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) => {
  const includeSimulated = url.searchParams.has('include-simulated');
  return bytesResponse(await locals.host.dashboard.run('report', { includeSimulated }), {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': "script-src 'none'",
  });
};
