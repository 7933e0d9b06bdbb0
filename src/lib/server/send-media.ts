import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import send from 'send';
import { backgroundQueue } from './background-queue.ts';
import type { Host } from './host.ts';

const audioRoute = /^\/api\/sessions\/(\w+)\/steps\/(\d+)\/audio\/(\d+)(?:\?|$)/;
const linkedFileRoute = /^\/files\/([\w.-]+)(?:\?|$)/;

// Short sounds go out from one shared buffer, since streaming them to a whole panel makes garbage
// faster than it is collected. Files are named by their content, so none goes stale.
const largestHeldBytes = 2e6;
const heldSounds = new LRUCache<string, Buffer>({
  maxSize: 64e6,
  sizeCalculation: (bytes) => bytes.length + 1,
  ignoreFetchAbort: true,
  fetchMethod: (file) => readFile(file),
});

const afterSaves = backgroundQueue();

function refuse(response: ServerResponse): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(404, { 'cache-control': 'no-store' }).end();
}

function stream(folder: string, name: string, request: IncomingMessage, response: ServerResponse) {
  // A tag or a date would show which hidden signal is the reference.
  send(request, name, { root: folder, etag: false, lastModified: false })
    .on('error', () => refuse(response))
    .pipe(response);
}

async function sendSound(
  { sessions, cacheFolder }: Host,
  [, token, position, slot]: RegExpExecArray,
  request: IncomingMessage,
  response: ServerResponse,
) {
  // A browser drops the download of a sound that it no longer needs.
  if (response.destroyed) return;
  const name = sessions.audioFile(token, Number(position), Number(slot));
  if (!name) return refuse(response);
  const file = join(cacheFolder, name);
  const sendWhole = (bytes: Buffer) =>
    response
      .writeHead(200, { 'content-type': 'audio/wav', 'content-length': bytes.length })
      .end(bytes);
  // A held sound goes out before any await, and so within the queue's slice of time.
  const held = heldSounds.get(file);
  if (held) sendWhole(held);
  else if (statSync(file).size > largestHeldBytes) stream(cacheFolder, name, request, response);
  else sendWhole(await heldSounds.forceFetch(file));
}

/**
 * Answers a request for audio or a linked file, and says whether it was one. These go round the
 * app, whose web streams would copy every byte on the thread that saves ratings.
 */
export function sendMedia(host: Host, request: IncomingMessage, response: ServerResponse): boolean {
  const audio = audioRoute.exec(request.url ?? '');
  const linked = linkedFileRoute.exec(request.url ?? '');
  if (!(audio || linked) || !['GET', 'HEAD'].includes(request.method ?? '')) return false;

  response.setHeader('cache-control', 'private, max-age=86400');
  // A linked SVG or HTML file opens as a page of this site.
  response.setHeader('content-security-policy', "script-src 'none'");
  if (audio)
    afterSaves(() => sendSound(host, audio, request, response).catch(() => refuse(response)));
  else if (linked && host.linksFile(linked[1]))
    stream(host.cacheFolder, linked[1], request, response);
  else refuse(response);
  return true;
}
