// Servers on loopback that stand in for a reverse proxy and for a crowd platform.
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { afterAll } from 'vitest';

const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

export async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/**
 * A proxy whose `routes` map a path to a server's origin. It removes the path and names the public
 * host, unless it is `bare`. `strays` lists the requests that missed every path.
 */
export async function startProxy({ bare = false } = {}) {
  const [routes, strays] = [new Map(), []];
  const url = await listen((incoming, response) => {
    const [path, origin] = [...routes].find(([one]) => incoming.url.startsWith(one)) ?? [];
    if (!origin) {
      strays.push(incoming.url);
      return response.writeHead(404).end();
    }
    const { host, ...headers } = incoming.headers;
    if (!bare) Object.assign(headers, { 'x-forwarded-host': host, 'x-forwarded-proto': 'http' });
    const target = origin + incoming.url.slice(bare ? 0 : path.length);
    const outgoing = request(target, { method: incoming.method, headers }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    );
    incoming.pipe(outgoing.on('error', () => response.destroy()));
  });
  return { url, routes, strays };
}
