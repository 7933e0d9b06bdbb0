import type { IncomingMessage, ServerResponse } from 'node:http';
import send from 'send';
import type { Host } from './host.ts';

const audioRoute = /^\/api\/sessions\/(\w+)\/steps\/(\d+)\/audio\/(\d+)(?:\?|$)/;
const linkedFileRoute = /^\/files\/([\w.-]+)(?:\?|$)/;

/**
 * Answers a request for audio or a linked file, and says whether it was one. These go round the
 * app, whose web streams would copy every byte on the thread that saves ratings.
 */
export function sendMedia(host: Host, request: IncomingMessage, response: ServerResponse): boolean {
  const audio = audioRoute.exec(request.url ?? '');
  const linked = linkedFileRoute.exec(request.url ?? '');
  if (!(audio || linked) || !['GET', 'HEAD'].includes(request.method ?? '')) return false;

  const name = audio
    ? host.sessions.audioFile(audio[1], Number(audio[2]), Number(audio[3]))
    : linked && host.linksFile(linked[1]) && linked[1];
  const notFound = () => response.writeHead(404, { 'cache-control': 'no-store' }).end();
  if (!name) {
    notFound();
    return true;
  }
  response.setHeader('cache-control', 'private, max-age=86400');
  // A linked SVG or HTML file opens as a page of this site.
  response.setHeader('content-security-policy', "script-src 'none'");
  // A tag or a date would show which hidden signal is the reference.
  send(request, name, { root: host.cacheFolder, etag: false, lastModified: false })
    .on('error', () => (response.headersSent ? response.destroy() : notFound()))
    .pipe(response);
  return true;
}
