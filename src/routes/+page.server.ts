import { fail, redirect, type RequestEvent } from '@sveltejs/kit';
import { isFailure } from '$lib/contract/request.ts';
import { statusOf } from '$lib/contract/failure.ts';
import type { Actions, PageServerLoad } from './$types';

const rememberSeconds = 30 * 24 * 3600;

function participantOf({ url, locals }: RequestEvent): string {
  const values = locals.host.study.participantParameters.map((name) => url.searchParams.get(name));
  return values.find(Boolean)?.trim() ?? '';
}

/** The session last begun in this browser, if it is unfinished or a panelist needs its code again. */
function rememberedSession(event: RequestEvent) {
  const { sessions, cookieName } = event.locals.host;
  const session = sessions.open(event.cookies.get(cookieName) ?? '');
  if (isFailure(session)) return undefined;
  const participant = participantOf(event);
  if (participant !== '') return session.participant === participant ? session : undefined;
  return session.finishedAt === null ? session : undefined;
}

export const load: PageServerLoad = (event) => {
  const { study, texts, minutes, isClosed } = event.locals.host;
  const session = rememberedSession(event);
  if (session?.finishedAt) redirect(303, `/session/${session.token}`);
  return {
    title: study.title,
    texts,
    minutes,
    closed: isClosed(),
    unfinished: session && {
      token: session.token,
      page: session.saved.length + 1,
      pages: session.steps.length,
    },
  };
};

export const actions: Actions = {
  async default(event) {
    const { sessions, cookieName } = event.locals.host;
    const started = await sessions.start({
      participant: participantOf(event),
      simulated: false,
      address: event.getClientAddress(),
    });
    if (isFailure(started)) return fail(statusOf[started.error], { ...started });
    event.cookies.set(cookieName, started.token, {
      path: '/',
      maxAge: rememberSeconds,
      secure: event.url.protocol === 'https:',
    });
    redirect(303, `/session/${started.token}`);
  },
};
