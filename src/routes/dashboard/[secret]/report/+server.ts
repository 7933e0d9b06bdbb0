import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, url }) => {
  const includeSimulated = url.searchParams.has('include-simulated');
  return new Response(await locals.host.dashboard.run('report', { includeSimulated }), {
    headers: {
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': "script-src 'none'",
    },
  });
};
