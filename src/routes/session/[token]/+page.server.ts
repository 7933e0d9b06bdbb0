import { parsePosition } from '$lib/contract/protocol.ts';
import type { PageServerLoad } from './$types';

export const load: PageServerLoad = ({ params: { token }, url, locals: { host } }) => ({
  token,
  title: host.study.title,
  texts: host.sessions.textsOf(token),
  isPreview: host.sessions.isPreview(token),
  view: host.sessions.view(token, parsePosition(url.searchParams.get('step'))),
});
