import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { encodeWav } from '../../stimuli-gen/audio/encode-wav.ts';
import { lanName, launchBrowser } from '../support/browser.js';
import { servePlayerPage } from './harness.js';

/** `/480.wav` has 480 frames. */
const wavAt = (url) =>
  encodeWav({ sampleRate: 48000, channels: [new Float32Array(parseInt(url.slice(1)))] });
const urlsFrom = (first, count) =>
  Array.from({ length: count }, (_, index) => `/${first + index}.wav`);
let browser, server, page, requested, open, faults;

beforeAll(async () => {
  server = await servePlayerPage(({ url }, response) => {
    if (!url.endsWith('.wav')) return response.end('saved');
    requested.push(url);
    open.set(url, response);
    response.on('close', () => open.get(url) === response && open.delete(url));
    response.setHeader('cache-control', 'no-store');
    return (faults[url]?.shift() ?? (() => response.end(wavAt(url))))(response, wavAt(url));
  });
  browser = await launchBrowser();
  page = await browser.newPage();
  await page.clock.install();
});

beforeEach(async () => {
  [requested, open, faults] = [[], new Map(), {}];
  await page.goto(`http://${lanName}:${server.port}/`);
  await page.evaluate(() => {
    window.loader = new window.AudioLoader(window.openAudioContext(48000));
    window.events = [];
  });
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

const load = (urls) =>
  page.evaluate(async (wanted) => {
    const buffers = await window.loader.load(wanted, {
      onProgress: (done, total) => window.events.push(`${done}/${total}`),
      onRetry: () => window.events.push('retry'),
    });
    return buffers.map((buffer) => buffer.length);
  }, urls);
const prefetch = (urls) => page.evaluate((wanted) => window.loader.prefetch(wanted), urls);
const events = () => page.evaluate(() => window.events);
const hold = (urls) => urls.forEach((url) => (faults[url] = [() => {}]));
const openUrls = () => [...open.keys()].sort();

/** Runs the page's timers far ahead of real time, but for the stall timer, until `loading` ends. */
async function hurry(loading) {
  let isDone = false;
  const result = loading.finally(() => (isDone = true));
  for (let retries = 0; !isDone;) {
    const seen = (await events()).filter((event) => event === 'retry').length;
    if (seen > retries) await page.clock.fastForward(4000);
    retries = seen;
  }
  return result;
}

test('buffers come in the order asked for, with progress, and a repeated file is fetched once', async () => {
  expect(await load(['/300.wav', '/100.wav', '/300.wav'])).toEqual([300, 100, 300]);
  expect(requested.toSorted()).toEqual(['/100.wav', '/300.wav']);
  expect(await events()).toEqual(['0/3', expect.any(String), '3/3']);
  expect(await load([])).toEqual([]);
});

test('an error, a lost connection, a silently shortened body and a login page are each retried', async () => {
  faults['/4000.wav'] = [
    (response) => response.writeHead(503).end(),
    (response, wav) =>
      response
        .writeHead(200, { 'content-length': wav.length })
        .write(wav.subarray(0, 900), () => response.destroy()),
    (response, wav) => response.end(wav.subarray(0, 8058)),
    (response) => response.end('<html>Sign in to this network</html>'),
  ];
  expect(await hurry(load(['/4000.wav']))).toEqual([4000]);
  expect(await events()).toEqual(['0/1', 'retry', 'retry', 'retry', 'retry', '1/1']);
});

test('a download that stalls is given up and tried again', async () => {
  faults['/4000.wav'] = [(response, wav) => response.write(wav.subarray(0, 2000))];
  const loading = load(['/4000.wav']);
  await expect.poll(openUrls).toHaveLength(1);
  await expect.poll(() => page.clock.fastForward(15_000).then(events)).toContain('retry');
  expect(await loading).toEqual([4000]);
});

test('downloads leave a connection free for saving, and the current page goes before the next', async () => {
  const [current, next] = [urlsFrom(100, 9), urlsFrom(200, 9)];
  hold([...current, ...next]);
  await prefetch(next);
  await expect.poll(openUrls).toEqual(next.slice(0, 2));

  const loading = load(current);
  await expect.poll(openUrls).toEqual(current.slice(0, 4));
  expect(
    await page.evaluate(() => fetch('/save', { method: 'POST' }).then((reply) => reply.text())),
  ).toBe('saved');
  faults = {};
  for (const [url, response] of open) response.end(wavAt(url));
  expect(await loading).toHaveLength(9);
  await expect.poll(() => requested.slice(11).toSorted()).toEqual(next);
});

test('a prefetched page is not fetched again, and an earlier page is let go', async () => {
  await load(['/100.wav']);
  await prefetch(['/200.wav']);
  await expect.poll(() => requested).toContain('/200.wav');
  await page.evaluate(() => {
    window.loader.prefetch([]);
    return window.loader.load(['/200.wav']).then(() => {});
  });
  await load(['/100.wav']);
  expect(requested).toEqual(['/100.wav', '/200.wav', '/100.wav']);
});

test('aborting a load rejects it and closes its connections', async () => {
  hold(['/100.wav']);
  const outcome = page.evaluate(() => {
    window.leaving = new AbortController();
    return window.loader
      .load(['/100.wav'], { signal: window.leaving.signal })
      .catch((error) => error.name);
  });
  await expect.poll(openUrls).toHaveLength(1);
  await page.evaluate(() => window.leaving.abort());
  expect(await outcome).toBe('AbortError');
  await expect.poll(openUrls).toEqual([]);
});
