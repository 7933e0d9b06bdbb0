import http from 'node:http';
import https from 'node:https';

const stallMs = 20_000;

/**
 * A file's chunks, or undefined if it did not arrive whole. A panel downloads gigabytes, and `fetch`
 * would spend so long on them that the timed saves would measure this process, not the server.
 */
export function download(url: string): Promise<Buffer[] | undefined> {
  return new Promise((resolve) => {
    const client = url.startsWith('https:') ? https : http;
    const request = client.get(url, { timeout: stallMs }, (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk: Buffer) => chunks.push(chunk));
      response.on('close', () =>
        resolve(response.complete && response.statusCode === 200 ? chunks : undefined),
      );
    });
    request.on('timeout', () => request.destroy());
    request.on('error', () => resolve(undefined));
  });
}
