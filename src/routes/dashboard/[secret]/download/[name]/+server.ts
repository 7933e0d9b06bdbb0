import { error } from '@sveltejs/kit';
import { bytesResponse } from '../../bytes-response.ts';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = async ({ locals, params: { name }, url }) => {
  const { dashboard } = locals.host;
  const includeSimulated = url.searchParams.has('include-simulated');
  const body = await dashboard.file(name, includeSimulated);
  if (body === undefined) error(404, 'Not Found');
  return bytesResponse(body, {
    'content-type': name.endsWith('.csv') ? 'text/csv; charset=utf-8' : 'application/octet-stream',
    'content-disposition': `attachment; filename="${name}"`,
  });
};
