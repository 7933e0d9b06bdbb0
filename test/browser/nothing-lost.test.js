import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { openHost } from '../../src/lib/server/host.ts';
import { startServer } from '../../src/lib/server/http-server.ts';
import { Sessions } from '../../src/lib/server/sessions.ts';
import { openForWriting } from '../../src/lib/store/open-database.ts';
import { Store } from '../../src/lib/store/store.ts';
import { loadStudy } from '../../src/lib/study/load-study.ts';
import {
  atPage,
  begin,
  button,
  finish,
  hear,
  next,
  pageNumber,
  rate,
  slider,
  stillMissing,
  tonesOn,
} from '../support/listener-page.js';
import { exported, serve } from '../support/server.js';
import { mushraPage, writeStudy } from '../support/studies.js';

const pages = ['first', 'second'].map((id) => mushraPage(id));
let study, server;
beforeAll(async () => {
  study = writeStudy({ showButtonPreviousPage: true, pages });
  server = await serve(study);
});

const beginAs = (participant) => begin(`${server.url}/?participant=${participant}`);
const scoresOn = (page) => page.locator('output').allInnerTexts();
const alert = (page, text) => page.getByText(text).waitFor();

async function rowsOf(participant) {
  return (await exported(study))
    .rows('responses.csv')
    .filter((row) => row.participant === participant);
}

async function savedScores(participant) {
  return (await rowsOf(participant)).map(({ score }) => Number(score));
}

test('a reload resumes the page, with its order and the ratings in progress', async () => {
  const page = await beginAs('reload');
  await rate(page, [5, 6, 100]);
  await next(page);
  await rate(page, [33]);
  const order = await tonesOn(page);
  await page.reload();
  await atPage(page, 2);
  expect([await scoresOn(page), await tonesOn(page)]).toEqual([['33', '–', '–'], order]);
  expect(await stillMissing(page)).toBe('Still to hear: sound 2, 3. Still to rate: sound 2, 3.');
});

test('going back shows the saved ratings, and a change replaces them', async () => {
  const page = await beginAs('back');
  await rate(page, [5, 6, 100]);
  await next(page);
  await rate(page, [70]);
  await button(page, 'Previous').click();
  await atPage(page, 1);
  await hear(page, 'Sound 1');
  await slider(page, 1).fill('9');
  await page.reload();
  await atPage(page, 1);
  expect(await scoresOn(page)).toEqual(['9', '6', '100']);
  await next(page);
  expect(await scoresOn(page)).toEqual(['70', '–', '–']);
  expect(await savedScores('back')).toEqual([9, 6, 100]);
});

test('the page waits for a server that was killed, and goes on by itself when it is back', async () => {
  const page = await beginAs('restart');
  await rate(page, [11, 12, 100]);
  await server.stop('SIGKILL');
  await button(page, 'Next').click();
  await alert(page, 'The server cannot be reached');
  expect(await pageNumber(page)).toBe(1);
  server = await server.restart();
  await atPage(page, 2);
  expect(await savedScores('restart')).toEqual([11, 12, 100]);
});

test("a lost reply, or a login page in the server's place, leads to one saved page", async () => {
  const page = await beginAs('flaky');
  await rate(page, [21, 22, 100]);
  const faults = [
    (route) => route.fulfill({ json: { welcome: 'to the guest network' } }),
    async (route) => {
      await route.fetch({ url: server.url + new URL(route.request().url()).pathname });
      await route.abort();
    },
  ];
  await page.route('**/steps/0', (route) =>
    (faults.shift() ?? ((later) => later.continue()))(route),
  );
  await next(page);
  expect(faults).toEqual([]);
  expect(await rowsOf('flaky')).toMatchObject(
    ['21', '22', '100'].map((score) => ({ score, times_saved: '1' })),
  );
});

test("the next page's audio loads while this one is rated", async () => {
  const page = await beginAs('ahead');
  const fetchedAhead = () =>
    performance.getEntriesByType('resource').filter(({ name }) => name.includes('steps/1/audio'));
  await expect.poll(async () => (await page.evaluate(fetchedAhead)).length).toBe(4);
  await page.route('**/audio/*', (route) => route.abort());
  await rate(page, [1, 2, 100]);
  await next(page);
  await hear(page, 'Sound 3');
});

test('a failed download is retried, said, and recorded for the experimenter', async () => {
  const page = await beginAs('download');
  await page.route('**/steps/0/audio/2', (route) => route.abort());
  await page.reload();
  await alert(page, 'A sound could not be loaded');
  expect(await button(page, 'Reference').isDisabled()).toBe(true);
  await page.unrouteAll();
  await rate(page, [1, 2, 100]);
  await next(page);
  expect(Number((await rowsOf('download'))[0].failed_downloads)).toBeGreaterThan(0);
});

test('a second tab cannot overwrite the first, and is told so', async () => {
  const page = await beginAs('tabs');
  const other = await page.context().newPage();
  await other.goto(page.url());
  await rate(other, [91, 92, 100]);
  await rate(page, [41, 42, 100]);
  await next(page);
  await next(other);
  await alert(other, 'already been saved in another tab');
  expect(await savedScores('tabs')).toEqual([41, 42, 100]);
});

test('listeners can take turns at one computer, and one who left can come back', async () => {
  const folder = writeStudy({ pages: [mushraPage('only', { randomize: false })] });
  const page = await begin((await serve(folder)).url);
  const [home, firstLink] = [new URL(page.url()).origin, page.url()];
  await rate(page, [7]);
  await page.goto(home);
  await page.getByRole('link', { name: 'Continue where you left off' }).click();
  await page.waitForURL(firstLink);

  await page.goto(home);
  await button(page, 'Start as a new listener').click();
  await atPage(page, 1);
  expect(await scoresOn(page)).toEqual(['–', '–', '–']);
  await rate(page, [50, 51, 100]);
  await finish(page);
  await page.getByRole('link', { name: 'Start the next listener' }).click();
  await button(page, 'Start').waitFor();

  await page.goto(firstLink);
  await rate(page, [7, 8, 100]);
  await finish(page);
  const rows = (await exported(folder)).rows('mushra.csv');
  expect(rows.map((row) => Number(row.rating_score))).toEqual([7, 8, 100, 50, 51, 100]);
  expect(new Set(rows.map((row) => row.session_uuid)).size).toBe(2);
});

test('a full disk is named as such, and the page is saved once there is room', async () => {
  const folder = writeStudy({ pages });
  const { study: loaded, cacheFolder } = await loadStudy(folder);
  const databaseFile = join(folder, 'results.sqlite');
  const host = openHost({ study: loaded, cacheFolder, databaseFile });
  const database = openForWriting(databaseFile);
  const told = [];
  const sessions = new Sessions(new Store(database), cacheFolder, ({ error }) => told.push(error));
  const { origins } = await startServer(() => ({ ...host, sessions }), '127.0.0.1', 0);

  const page = await begin(origins[0]);
  await rate(page, [1, 2, 100]);
  await page.getByText('Add a comment').click();
  await page.getByRole('textbox').fill('It needs a new page of the database. '.repeat(130));
  database.pragma('max_page_count = 1');
  await button(page, 'Next').click();
  await alert(page, "Not saved yet: the server's disk is full");
  expect([await pageNumber(page), told[0]]).toEqual([1, 'disk-full']);
  database.pragma('max_page_count = 100000');
  await atPage(page, 2);
  expect((await exported(folder)).rows('mushra.csv')).toHaveLength(3);
});
