import { fail, redirect, type RequestEvent } from '@sveltejs/kit';
import { isFailure } from '$lib/contract/request.ts';
import { statusOf } from '$lib/contract/failure.ts';
import { pageNumbers } from '$lib/store/checks.ts';
import type { Actions, PageServerLoad } from './$types';
import { sessionAddress } from './session-address.ts';

const rememberSeconds = 30 * 24 * 3600;

function participantOf({ url, locals }: RequestEvent): string {
  const values = locals.host.study.participantParameters.map((name) => url.searchParams.get(name));
  return values.find(Boolean)?.trim() ?? '';
}

function remember({ cookies, locals, url }: RequestEvent, token: string): void {
  const secure = url.protocol === 'https:';
  cookies.set(locals.host.cookieName, token, { path: '/', maxAge: rememberSeconds, secure });
}

/** The session last begun in this browser, if it is unfinished or a panelist needs its code again. */
function rememberedSession(event: RequestEvent) {
  const { sessions, cookieName } = event.locals.host;
  const session = sessions.open(event.cookies.get(cookieName) ?? '');
  if (isFailure(session)) return undefined;
  const participant = participantOf(event);
  if (participant !== '') return session.participant === participant ? session : undefined;
  if (session.finishedAt === null) return session;
  // The computer passes to the next listener, so the session's page stops showing its answers.
  if (session.study.ending.showResults) remember(event, 'nobody');
  return undefined;
}

export const load: PageServerLoad = (event) => {
  const { study, texts, minutes, sessions } = event.locals.host;
  const session = rememberedSession(event);
  if (session?.finishedAt) redirect(303, sessionAddress(event, session.token));
  return {
    title: study.title,
    texts,
    minutes,
    refusal: sessions.refusalOf({ participant: participantOf(event), simulated: false })?.error,
    unfinished: session && {
      token: session.token,
      ...pageNumbers(session, session.saved.length),
    },
  };
};

export const actions: Actions = {
  async default(event) {
    const started = await event.locals.host.sessions.start({
      participant: participantOf(event),
      simulated: false,
      address: event.getClientAddress(),
    });
    if (isFailure(started)) return fail(statusOf[started.error], { ...started });
    remember(event, started.token);
    redirect(303, sessionAddress(event, started.token));
  },
};
