import { redirect } from '@sveltejs/kit';
import { sessionAddress } from '../../../session-address.ts';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = (event) =>
  redirect(303, sessionAddress(event, event.locals.host.sessions.startPreview()));
