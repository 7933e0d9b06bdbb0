import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

async function bundle() {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'silent',
    publicDir: false,
    build: {
      write: false,
      minify: false,
      lib: { entry: fileURLToPath(new URL('in-page.js', import.meta.url)), formats: ['es'] },
    },
  });
  return output[0].code;
}

/** Serves a page with the player alone, on loopback. `handle` answers every other path. */
export async function servePlayerPage(handle = (request, response) => response.end()) {
  const script = await bundle();
  const server = createServer((request, response) => {
    if (request.url !== '/' && request.url !== '/player.js') return handle(request, response);
    const isPage = request.url === '/';
    response.setHeader('content-type', isPage ? 'text/html' : 'text/javascript');
    response.end(
      isPage ? '<button>Play</button><script type=module src=/player.js></script>' : script,
    );
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    port: server.address().port,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export function samplesOf(base64) {
  return new Float32Array(Uint8Array.from(Buffer.from(base64, 'base64')).buffer);
}
