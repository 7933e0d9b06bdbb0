// Requests by Node's own client. `fetch` takes several times as long over each, so that with a whole
// panel in one process the timed saves would measure this process, not the server.
import http, { type IncomingMessage, type RequestOptions } from 'node:http';
import https from 'node:https';
import { apiHeader } from '../../lib/contract/protocol.ts';
import { attemptTimeoutMs, type Exchange } from '../../lib/contract/request.ts';

// Like browsers, all the listeners keep their connections open from one page to the next.
const keeping = { keepAlive: true, maxFreeSockets: Infinity };
const agents = { http: new http.Agent(keeping), https: new https.Agent(keeping) };

/** Undefined if the reply did not arrive whole. */
function send(url: string, options: RequestOptions, body?: string) {
  return new Promise<{ response: IncomingMessage; chunks: Buffer[] } | undefined>((resolve) => {
    const [client, agent] = url.startsWith('https:') ? [https, agents.https] : [http, agents.http];
    const request = client.request(url, { ...options, agent, timeout: attemptTimeoutMs });
    request.on('response', (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk: Buffer) => chunks.push(chunk));
      response.on('close', () => resolve(response.complete ? { response, chunks } : undefined));
    });
    request.on('timeout', () => request.destroy());
    request.on('error', () => resolve(undefined));
    request.end(body);
  });
}

/** A file's chunks, or undefined if it could not be had. */
export async function download(url: string): Promise<Buffer[] | undefined> {
  const reply = await send(url, {});
  return reply?.response.statusCode === 200 ? reply.chunks : undefined;
}

export const exchange: Exchange = async (url, method, json) => {
  const reply = await send(url, { method, headers: { 'content-type': 'application/json' } }, json);
  return reply?.response.headers[apiHeader] ? Buffer.concat(reply.chunks).toString() : undefined;
};
