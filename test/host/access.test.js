import { readFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { rateLimit } from '../../src/lib/server/rate-limit.ts';
import { loadStudy } from '../../src/lib/study/load-study.ts';
import { colorless } from '../support/cli.js';
import { call, join } from '../support/listener-api.js';
import { serve } from '../support/server.js';
import {
  mushraPage,
  tone,
  toneHz,
  writeFiles,
  writeEveryPageStudy,
  writeStudy,
} from '../support/studies.js';

const statusOf = async (url, options) => (await fetch(url, options)).status;

let study, server;
beforeAll(async () => {
  const finish = { type: 'finish', completionCode: 'CODE-7731' };
  study = writeStudy({ pages: [...['a', 'b', 'c'].map((id) => mushraPage(id)), finish] });
  server = await serve(study);
});

test('the server listens on loopback unless told otherwise', () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
});

test('every dashboard address needs the secret', async () => {
  const wrong = `${server.url}/dashboard/${'0'.repeat(32)}`;
  for (const path of [
    '',
    '/report',
    '/download/mushra.csv',
    '/download/results.sqlite',
    '/preview',
  ]) {
    expect(await statusOf(server.dashboard + path), path).toBe(200);
    expect(await statusOf(wrong + path), path).toBe(404);
  }
  expect(await (await fetch(`${wrong}/__data.json`)).text()).not.toContain('exportFileNames');
  const post = { method: 'POST', headers: { origin: server.url }, body: new URLSearchParams() };
  expect(await statusOf(`${wrong}?/close`, post)).toBe(404);
  expect((await join(server)).token).toBeDefined();
});

test("a session and its audio need the session's token", async () => {
  const steps = `${server.url}/api/sessions/${'0'.repeat(32)}/steps/0`;
  expect(await call(steps)).toMatchObject({ status: 404, error: 'unknown-session' });
  expect(await statusOf(`${steps}/audio/0`)).toBe(404);
});

test('a listener can fetch the audio of this page and the next, but no further', async () => {
  const listener = await join(server);
  const statuses = [0, 1, 2].map((position) => statusOf(`${listener.stepUrl(position)}/audio/0`));
  expect(await Promise.all(statuses)).toEqual([200, 200, 404]);
  expect(await statusOf(`${listener.stepUrl(0)}/audio/4`)).toBe(404);
});

test.each([
  ['from memory', 1],
  ['as a stream, being over 2 MB', 15],
])(
  'no header tells the hidden reference from the others when sounds are sent %s',
  async (_, seconds) => {
    const folder = writeStudy({ pages: [mushraPage('a')] });
    const sounds = ['original', 'low', 'high'].map((name) => [
      `${name}.wav`,
      tone(toneHz[name], { seconds }),
    ]);
    const own = await serve(writeFiles(folder, Object.fromEntries(sounds)));
    const { audioUrls } = await (await join(own)).view();
    expect(new Set(audioUrls).size).toBe(4);
    for (const method of ['GET', 'HEAD']) {
      const replies = await Promise.all(audioUrls.map((url) => fetch(own.url + url, { method })));
      const headers = replies.map((reply) =>
        [...reply.headers].filter(([name]) => name !== 'date'),
      );
      expect(headers).toEqual(Array(4).fill(headers[0]));
      const told = Object.fromEntries(headers[0]);
      // Only the streaming path offers ranges.
      expect(['accept-ranges' in told, told['content-length'] > 2e6]).toEqual([
        seconds > 1,
        seconds > 1,
      ]);
      expect([told.etag, told['last-modified']]).toEqual([undefined, undefined]);
      await Promise.all(replies.map((reply) => reply.arrayBuffer()));
    }
  },
);

test('the completion code is withheld until the last page is saved', async () => {
  const listener = await join(server);
  for (let page = 0; page < 3; page++) {
    expect(
      JSON.stringify([await listener.answer([1, 2, 100]), await listener.view(4)]),
    ).not.toContain('CODE');
  }
  expect((await listener.answer([])).completionCode).toBe('CODE-7731');
});

test('the database holds no address', () => {
  expect(readFileSync(joinPath(study, 'results.sqlite'), 'latin1')).not.toContain('127.0.0.1');
});

test('only the files that the study names are served', async () => {
  const config = writeEveryPageStudy();
  const linking = await serve(config);
  const { content } = await (await join(linking)).view();
  const sheet = /href="(\/files\/[^"]+)"/.exec(content)[1];
  expect(await (await fetch(linking.url + sheet)).text()).toBe('What taking part involves.');

  const { study: loaded } = await loadStudy(config);
  const stimulus = loaded.screens.find(({ type }) => type === 'mushra').reference.sha256;
  const others = [
    '/configs/resources/unnamed.txt',
    '/configs/every-page.yaml',
    '/files/..%2f..%2fevery-page.yaml',
  ];
  for (const path of [...others, `/files/${stimulus}.wav`]) {
    expect(await statusOf(linking.url + path), path).toBe(404);
  }
});

test('without a proxy, starting a session redirects to its absolute path', async () => {
  const headers = { origin: server.url, accept: 'text/html' };
  const options = { method: 'POST', headers, body: new URLSearchParams(), redirect: 'manual' };
  const reply = await fetch(server.url, options);
  expect(reply.headers.get('location')).toMatch(/^\/session\/\w+$/);
});

test('behind a TLS proxy a listener can start, and gets a secure cookie', async () => {
  const forwarded = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'listen.example.org' };
  const reply = await fetch(server.url, {
    method: 'POST',
    headers: { ...forwarded, origin: 'https://listen.example.org', accept: 'text/html' },
    body: new URLSearchParams(),
    redirect: 'manual',
  });
  expect(reply.status).toBe(303);
  expect(reply.headers.get('set-cookie')).toMatch(/HttpOnly; Secure/);
});

test('one address may start 1,000 sessions at once, and is then asked to wait', async () => {
  const crowded = await serve(writeStudy({ pages: [mushraPage('a')] }));
  const statuses = [];
  await Promise.all(
    Array.from({ length: 77 }, async () => {
      for (let count = 0; count < 13; count++) {
        statuses.push((await call(`${crowded.url}/api/sessions`, 'POST', {})).status);
      }
    }),
  );
  expect(statuses.sort()).toEqual([...Array(1000).fill(200), 429]);
});

test('the limit on new sessions is for each address and lifts after a minute', () => {
  let now = 0;
  const admits = rateLimit(1, () => now);
  expect([admits('a'), admits('a'), admits('b')]).toEqual([true, false, true]);
  now = 60_000;
  expect(admits('a')).toBe(true);
});

test('a port that is taken is refused with the cure', async () => {
  const { code, stderr } = await colorless(['serve', study, '--port', new URL(server.url).port]);
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: port \d+ is in use.*--port\.\n$/),
  ]);
});

test('a plan that does not fit the ratings leaves the dashboard up, and the report names the fault', async () => {
  const analysis = { scale: { min: 1, max: 5 } };
  const own = await serve(writeStudy({ pages: [mushraPage('a')], analysis }));
  await (await join(own, { participant: 'first-to-rate' })).answer([10, 20, 100]);
  expect(await (await fetch(own.dashboard)).text()).toContain('first-to-rate');
  expect(await (await fetch(`${own.dashboard}/report`)).text()).toContain('must hold all scores');
});
