import { parsePosition } from '$lib/contract/protocol.ts';
import { isFailure } from '$lib/contract/request.ts';
import type { PageServerLoad } from './$types';

export const load: PageServerLoad = ({ params: { token }, url, cookies, locals: { host } }) => {
  const view = host.sessions.view(token, parsePosition(url.searchParams.get('step')));
  // The next listener at this computer must not find the last one's answers in its history.
  const isHandedOver = (cookies.get(host.cookieName) ?? token) !== token;
  const hidesResults = isHandedOver && !isFailure(view) && view.kind === 'end';
  return {
    token,
    title: host.study.title,
    texts: host.sessions.textsOf(token),
    isPreview: host.sessions.isPreview(token),
    view: hidesResults ? { ...view, results: [] } : view,
  };
};
