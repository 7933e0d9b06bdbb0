import { error, type Handle, type HandleServerError } from '@sveltejs/kit';

export const handle: Handle = async ({ event, resolve }) => {
  if (!event.platform) error(500, 'Start this app with "colorless serve".');
  const { host, origins } = event.platform.req.served;
  event.locals = { host, origins };

  // Checked here, so that no dashboard route can forget to.
  const isDashboard = event.route.id?.startsWith('/dashboard') ?? false;
  if (isDashboard && !host.dashboard.accepts(event.params.secret ?? '')) error(404, 'Not Found');

  const language = isDashboard ? 'en' : host.study.language.replace(/[^\w-]/g, '');
  const response = await resolve(event, {
    transformPageChunk: ({ html }) => html.replace('%language%', language),
  });
  response.headers.set('cache-control', 'no-store');
  return response;
};

export const handleError: HandleServerError = ({ error: cause, status }) => {
  if (status >= 500) console.error(cause);
};
