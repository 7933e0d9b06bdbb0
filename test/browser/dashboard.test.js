import { readFileSync, writeFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { expect, test } from 'vitest';
import { colorless } from '../support/cli.js';
import { scratchFolder } from '../support/folders.js';
import { call, join } from '../support/listener-api.js';
import { atPage, begin, button, finish, next, openPage, rate } from '../support/listener-page.js';
import { exported, serve } from '../support/server.js';
import { mushraPage, writeStudy } from '../support/studies.js';
import { inspect } from './inspect.js';

const pages = ['first', 'second'].map((id) => mushraPage(id, { randomize: false }));

async function openDashboard() {
  const study = writeStudy({ testname: 'Two codecs', pages });
  const server = await serve(study);
  const databaseBytes = () => readFileSync(joinPath(study, 'results.sqlite'));
  return { study, server, databaseBytes, page: await openPage(server.dashboard) };
}

async function download(page, name) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name }).click(),
  ]);
  return readFileSync(await file.path());
}

async function follow(page, name) {
  const [opened] = await Promise.all([
    page.context().waitForEvent('page'),
    page.getByRole('link', { name }).click(),
  ]);
  return opened;
}

test('the dashboard follows progress and screening live, and hands out the results', async () => {
  const { study, server, page } = await openDashboard();
  await page.getByText('Nobody has started yet').waitFor();
  const careful = await join(server, { participant: 'careful' });
  for (let count = 0; count < 2; count++) await careful.answer([20, 60, 100]);
  const hasty = await join(server, { participant: '<img src=x onerror=alert(1)>' });
  await hasty.answer([100, 60, 30], { comment: '<b>crackles</b>' });
  await colorless(['simulate', server.url, '--listeners', '2']);

  await expect.poll(() => page.getByRole('row', { name: /simulated.*Finished/ }).count()).toBe(2);
  expect(await page.getByRole('row', { name: 'careful' }).innerText()).toMatch(
    /Finished[^]*Passes/,
  );
  expect(await page.getByRole('row', { name: '<img src=x' }).innerText()).toMatch(
    /1 of 2[^]*Flagged[^]*<b>crackles/,
  );
  expect(await inspect(page, 'Dashboard')).toEqual([]);

  const expected = (await exported(study)).text('mushra.csv');
  expect(String(await download(page, 'mushra.csv'))).toBe(expected);
  const backup = joinPath(scratchFolder(), 'backup.sqlite');
  writeFileSync(backup, await download(page, 'results.sqlite'));
  expect((await exported(backup)).text('mushra.csv')).toBe(expected);
  expect(readFileSync(backup).includes(server.dashboard.split('/').at(-1))).toBe(false);
  const report = await follow(page, 'Current report');
  expect(await report.locator('h1').innerText()).toContain('Two codecs');
  expect(await report.locator('svg').count()).toBeGreaterThan(0);
});

test('a listener who withdraws leaves no trace in the database file', async () => {
  const { study, server, page, databaseBytes } = await openDashboard();
  const [stays, leaves] = [
    await join(server, { participant: 'stays' }),
    await join(server, { participant: 'withdraws' }),
  ];
  await stays.answer([1, 2, 100]);
  await leaves.answer([3, 4, 100], { comment: 'something private' });
  const row = page.getByRole('row', { name: 'withdraws' });
  await row.getByText('Delete', { exact: true }).click();
  await row.getByRole('button', { name: 'Delete for good' }).click();
  await row.waitFor({ state: 'detached' });
  expect(databaseBytes().toString('latin1')).not.toMatch(/withdraws|something private/);
  expect((await exported(study)).rows('listeners.csv')).toMatchObject([{ participant: 'stays' }]);
  expect((await leaves.view()).status).toBe(404);
});

test('a closed study takes nobody new, even after a restart, but lets a listener finish', async () => {
  const { server, page } = await openDashboard();
  const listener = await join(server);
  await button(page, 'Close the study').click();
  await button(page, 'Reopen the study').waitFor();
  await server.stop();
  await page.getByText('The server cannot be reached').waitFor();
  expect((await server.restart()).dashboard).toBe(server.dashboard);

  expect(await call(`${server.url}/api/sessions`, 'POST', {})).toMatchObject({ error: 'closed' });
  expect(await (await fetch(server.url)).text()).toContain('This test is closed');
  expect((await listener.answer([1, 2, 100])).status).toBe(200);
  await button(page, 'Reopen the study').click();
  await button(page, 'Close the study').waitFor();
  expect((await join(server)).token).toBeDefined();
});

test('a preview can skip pages and stores nothing', async () => {
  const { page, databaseBytes } = await openDashboard();
  const before = databaseBytes();
  const preview = await follow(page, 'Preview');
  await button(preview, 'Skip this page').click();
  await atPage(preview, 2);
  await rate(preview, [1, 2, 100]);
  await button(preview, 'Finish').click();
  await preview.getByRole('heading', { name: 'Thank you' }).waitFor();
  expect(databaseBytes().equals(before)).toBe(true);
  expect(await preview.evaluate(() => localStorage.length)).toBe(0);
});

test('a panelist gets the completion code, and gets it again by the same link', async () => {
  const study = writeStudy(
    'pages:\n  - type: generic\n  - type: finish\n    completionCode: 007\n',
  );
  const page = await begin(`${(await serve(study)).url}/?PROLIFIC_PID=p%2017&STUDY_ID=3`);
  await next(page);
  await finish(page);
  await page.goto(new URL('/?PROLIFIC_PID=p%2017', page.url()).href);
  expect(await page.locator('strong').innerText()).toBe('007');
  expect((await exported(study)).rows('listeners.csv')).toMatchObject([{ participant: 'p 17' }]);
});

test("a panelist is sent on to the panel's address with their id", async () => {
  const redirect = 'https://panel.test/done?id={participant}';
  const server = await serve(
    writeStudy({ participantParameter: 'rid', pages: [{ type: 'finish', redirect }] }),
  );
  const page = await begin(`${server.url}/?rid=a%26b`);
  await page.route('https://panel.test/**', (route) => route.fulfill({ body: 'Done' }));
  await finish(page);
  await expect.poll(() => page.url()).toBe('https://panel.test/done?id=a%26b');
});
