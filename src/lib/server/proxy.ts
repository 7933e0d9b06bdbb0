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

  const path = publicUrl?.pathname ?? '/';
  if (url.startsWith(path)) request.url = url.slice(path.length - 1);
  else if (`${url.split('?')[0]}/` === path) {
    // Without the slash, relative addresses would lead out of the study.
    response.writeHead(308, { location: path + url.slice(path.length - 1) }).end();
    return false;
  }
  return true;
}
