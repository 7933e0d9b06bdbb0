import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { errorCode } from '../files/system-error.ts';
import { UserError } from '../user-error.ts';
import { originsOf } from './addresses.ts';
import { answerApi } from './api.ts';
import type { Host } from './host.ts';
import { serverLimits } from '../contract/limits.ts';
import { adaptToProxy } from './proxy.ts';
import { sendMedia } from './send-media.ts';

/** How the app's routes get at the study. */
export interface HostedRequest extends IncomingMessage {
  readonly served: { readonly host: Host; readonly origins: readonly string[] };
  readonly isProxied: boolean;
}

async function loadApp(): Promise<RequestListener> {
  // The adapter reads these when it is imported. Left alone, it takes every request for https.
  process.env.COLORLESS_APP_PROTOCOL_HEADER = 'x-forwarded-proto';
  process.env.COLORLESS_APP_HOST_HEADER = 'x-forwarded-host';
  process.env.COLORLESS_APP_BODY_SIZE_LIMIT = String(serverLimits.requestBytes);
  const file = createRequire(import.meta.url).resolve('#package/dist/app/handler.js');
  const app = (await import(pathToFileURL(file).href)) as { handler: RequestListener };
  return app.handler;
}

function explainListenError(error: unknown, hostName: string, port: number): unknown {
  const badHost = `--host ${hostName}: this computer has no such address. Try 0.0.0.0.`;
  const message = {
    EADDRINUSE: `port ${port} is in use. Stop what is using it, or choose another with --port.`,
    EACCES: `port ${port} needs an administrator. Choose one above 1023 with --port.`,
    EADDRNOTAVAIL: badHost,
    ENOTFOUND: badHost,
    EAI_AGAIN: badHost,
  }[errorCode(error)];
  return message ? new UserError(message, { cause: error }) : error;
}

/** Opens the study only once the port is ours, so a second `serve` leaves the first one's alone. */
export async function startServer(
  openHost: () => Host,
  hostName: string,
  port: number,
  publicUrl?: URL,
) {
  // On a machine with much memory, V8 lets garbage grow to four times the live heap before
  // collecting.
  setFlagsFromString('--optimize-for-size');
  const app = await loadApp();
  // This timeout outlasts a proxy's, which would otherwise reuse a connection just as it closes.
  const server = createServer({ keepAliveTimeout: 75_000 });
  try {
    await once(server.listen({ host: hostName, port, backlog: 4096 }), 'listening');
  } catch (error) {
    throw explainListenError(error, hostName, port);
  }
  const served = {
    host: openHost(),
    origins: [
      ...(publicUrl ? [publicUrl.href.slice(0, -1)] : []),
      ...originsOf(hostName, server.address() as AddressInfo),
    ],
  };

  server.on('request', async (request, response) => {
    const isProxied = publicUrl !== undefined || 'x-forwarded-host' in request.headers;
    if (!adaptToProxy(request, response, publicUrl)) return;
    response.setHeader('x-content-type-options', 'nosniff');
    // Session and dashboard links are secrets, which a link to another site must not pass on.
    response.setHeader('referrer-policy', 'same-origin');
    try {
      if (sendMedia(served.host, request, response)) return;
      if (await answerApi(served.host.sessions, request, response)) return;
      app(Object.assign(request, { served, isProxied }), response);
    } catch (error) {
      console.error(error);
      response.writeHead(500).end();
    }
  });
  return served;
}
