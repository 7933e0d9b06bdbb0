// Serving behind a proxy. Pages link to each other by relative addresses, so the app needs no path.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { UserError } from '../user-error.ts';

const ownPaths = /^\/(_app|api|dashboard|files|session)(\/|$)/;

/** The address at which a proxy shows the study. Its path ends in a slash. */
export function parsePublicUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username) {
    throw new UserError(
      `--public-url ${text}: give a plain web address, such as https://lab.example/reverb/.`,
    );
  }
  if (ownPaths.test(url.pathname)) {
    throw new UserError(
      `--public-url ${text}: the app has pages of its own there. Choose another path.`,
    );
  }
  url.pathname = url.pathname.replace(/\/*$/, '/');
  return url;
}

/**
 * Makes a request look the same whether or not the proxy removed the path and named the public host.
 * Returns false if it has answered the request itself.
 */
export function adaptToProxy(request: IncomingMessage, response: ServerResponse, publicUrl?: URL) {
  const { headers, url = '/' } = request;
  // Forms are accepted only from the app's own origin, which the proxy may have hidden from it.
  if (publicUrl && headers.origin === publicUrl.origin) {
    headers['x-forwarded-host'] = publicUrl.host;
    headers['x-forwarded-proto'] = publicUrl.protocol;
  }
  const isBehindTls = String(headers['x-forwarded-proto']).startsWith('https');
  headers['x-forwarded-proto'] = isBehindTls ? 'https' : 'http';

  const root = publicUrl?.pathname ?? '/';
  const [path] = url.split('?');
  const query = url.slice(path.length);
  // Relative addresses need the final slash on the root, and none elsewhere. SvelteKit would remove
  // a spare one too, but by a redirect that leads out of the proxy's path.
  const withSpareSlash = path !== root && /([^/]+)\/$/.exec(path);
  const location = `${path}/` === root ? root : withSpareSlash && `../${withSpareSlash[1]}`;
  if (location) response.writeHead(308, { location: location + query }).end();
  else if (path.startsWith(root)) request.url = url.slice(root.length - 1);
  return !location;
}
