import { redirect } from '@sveltejs/kit';
import { resolve } from '$app/paths';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = ({ locals }) =>
  redirect(303, resolve('/session/[token]', { token: locals.host.sessions.startPreview() }));
