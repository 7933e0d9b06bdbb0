import { beforeAll, expect, test } from 'vitest';
import { call, join, submission } from '../support/listener-api.js';
import { exported, serve } from '../support/server.js';
import { mushraPage, writeStudy } from '../support/studies.js';

const pages = ['one', 'two', 'three'].map((id) => mushraPage(id, { randomize: false }));
let study, server;
beforeAll(async () => {
  study = writeStudy({ pages });
  server = await serve(study);
});

async function scoresOf(participant, folder = study) {
  const rows = (await exported(folder)).rows('responses.csv');
  return rows.filter((row) => row.participant === participant).map(({ score }) => Number(score));
}

test('each page is in the export as soon as it is acknowledged, long before the last', async () => {
  const listener = await join(server, { participant: 'early' });
  expect(await listener.answer([10, 20, 100])).toMatchObject({ status: 200, position: 1 });
  expect(await scoresOf('early')).toEqual([10, 20, 100]);
});

test('sending a page again, even many times at once, saves it once', async () => {
  const listener = await join(server, { participant: 'repeats' });
  const body = submission(await listener.view(), [1, 2, 100]);
  const replies = await Promise.all(Array.from({ length: 10 }, () => listener.put(0, body)));
  expect(replies.map(({ status, position }) => [status, position])).toEqual(
    Array(10).fill([200, 1]),
  );
  expect(await scoresOf('repeats')).toEqual([1, 2, 100]);
});

test('other scores for a saved page are a conflict, and the first ones stand', async () => {
  const listener = await join(server, { participant: 'twice' });
  const view = await listener.view();
  await listener.put(0, submission(view, [1, 2, 100]));
  for (const replaces of [0, 1]) {
    const reply = await listener.put(0, submission(view, [3, 4, 100], { replaces }));
    expect(reply).toMatchObject({ status: 409, error: 'conflict' });
  }
  expect(await scoresOf('twice')).toEqual([1, 2, 100]);
});

test('pages cannot be saved or seen out of turn', async () => {
  const listener = await join(server);
  expect((await listener.put(1, submission(await listener.view(), [1, 2, 100]))).status).toBe(409);
  expect((await listener.view(2)).position).toBe(0);
});

test.each([
  ['too few', [1, 100]],
  ['too many', [1, 2, 3, 100]],
  ['above 100', [1, 101, 100]],
  ['negative', [-1, 2, 100]],
  ['fractional', [1.5, 2, 100]],
  ['untouched', [null, 2, 100]],
  ['text', ['1', 2, 100]],
  ['without a 100', [1, 2, 99]],
])('scores that are %s are refused', async (_, scores) => {
  const listener = await join(server);
  expect(await listener.answer(scores)).toMatchObject({ status: 400, error: 'invalid' });
  expect((await listener.view()).position).toBe(0);
});

test('a body that is not JSON, or is over the limit, is refused with the reason', async () => {
  const listener = await join(server);
  const headers = { 'content-type': 'application/json' };
  const broken = await fetch(listener.stepUrl(0), { method: 'PUT', headers, body: '{"answer":' });
  expect(await broken.json()).toMatchObject({ error: 'invalid' });
  const huge = await call(listener.stepUrl(0), 'PUT', { comment: 'x'.repeat(1_000_001) });
  expect(huge).toMatchObject({ status: 413, message: expect.stringContaining('1000000 bytes') });
});

test("another site's page cannot start a session, and a wrong method is told the right ones", async () => {
  const url = `${server.url}/api/sessions`;
  const asText = async (origin) =>
    (await fetch(url, { method: 'POST', headers: { origin }, body: '{}' })).status;
  expect([await asText('https://other.example'), await asText(server.url)]).toEqual([400, 200]);
  const { status, headers } = await fetch(url);
  expect([status, headers.get('allow')]).toEqual([405, 'POST']);
});

test('listeners who give the same answers stay apart', async () => {
  for (let count = 0; count < 2; count++) await (await join(server)).answer([77, 77, 100]);
  const rows = (await exported(study))
    .rows('mushra.csv')
    .filter((row) => row.rating_score === '77');
  expect(new Set(rows.map((row) => row.session_uuid)).size).toBe(2);
});

test('with the previous-page button the newest answer counts, until the test is finished', async () => {
  const folder = writeStudy({ showButtonPreviousPage: true, pages: pages.slice(0, 2) });
  const listener = await join(await serve(folder), { participant: 'back' });
  const blank = await listener.view();
  await listener.answer([1, 2, 100]);
  const revisited = await listener.view(0);
  expect(revisited.saved.answer).toEqual([1, 2, 100]);
  expect((await listener.put(0, submission(revisited, [5, 6, 100]))).status).toBe(200);
  expect((await listener.put(0, submission(blank, [7, 8, 100]))).status).toBe(409);

  const latest = await listener.view(0);
  expect((await listener.answer([9, 9, 100])).kind).toBe('end');
  expect((await listener.put(0, submission(latest, [0, 0, 100]))).status).toBe(409);
  expect(await scoresOf('back', folder)).toEqual([5, 6, 100, 9, 9, 100]);
});
