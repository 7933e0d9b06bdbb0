import { existsSync, readdirSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openHost } from '../../src/lib/server/host.ts';
import { loadStudy } from '../../src/lib/study/load-study.ts';
import { begin } from '../support/hosted.js';
import { writeStudy } from '../support/studies.js';

const volumePage = (tone) => ({ pages: [{ type: 'volume', id: tone, stimulus: `${tone}.wav` }] });
const cacheOf = (folder) => join(folder, '.colorless', 'media');

/** Changes the study to one tone. Gives its prepared file, and a way to serve it. */
async function load(folder, tone) {
  const { study, cacheFolder } = await loadStudy(writeStudy(volumePage(tone), folder));
  return {
    file: join(cacheFolder, `${study.screens[0].stimuli[0].sha256}.wav`),
    serve: (name = 'results.sqlite') =>
      openHost({ study, cacheFolder, databaseFile: join(folder, name) }).sessions,
  };
}

function twoDaysPass(folder) {
  const then = new Date(Date.now() - 48 * 3600e3);
  for (const name of readdirSync(cacheOf(folder)))
    utimesSync(join(cacheOf(folder), name), then, then);
}

test('audio goes once nothing needs it and it has not been used for a day', async () => {
  const folder = writeStudy('');
  const [old, reused] = [await load(folder, 'low'), await load(folder, 'mid')];
  old.serve();
  twoDaysPass(folder);
  await load(folder, 'mid');
  const current = await load(folder, 'high');
  current.serve();
  expect([old, reused, current].map(({ file }) => existsSync(file))).toEqual([false, true, true]);
});

test("an earlier revision's audio stays until its last session is finished", async () => {
  const folder = writeStudy('');
  const old = await load(folder, 'low');
  const listener = await begin(old.serve());
  const current = await load(folder, 'high');
  twoDaysPass(folder);
  current.serve();
  expect([existsSync(old.file), existsSync(current.file)]).toEqual([true, true]);
  await listener.answer(null);
  current.serve();
  expect([existsSync(old.file), existsSync(current.file)]).toEqual([false, true]);
});

test.each([
  ['another database needs it', () => 'other.sqlite'],
  [
    'its database was moved away for a new one',
    (folder) => {
      const names = readdirSync(folder).filter((name) => name.startsWith('results.sqlite'));
      for (const name of names) renameSync(join(folder, name), join(folder, `pilot-${name}`));
    },
  ],
  [
    'a release that kept no lists made it',
    (folder) => rmSync(join(cacheOf(folder), 'needed'), { recursive: true }),
  ],
  [
    'a list cannot be read',
    (folder) => writeFileSync(join(cacheOf(folder), 'needed', 'damaged.json'), '["'),
  ],
])('audio stays if %s', async (_, change) => {
  const folder = writeStudy('');
  const old = await load(folder, 'low');
  old.serve();
  const database = change(folder);
  const current = await load(folder, 'high');
  twoDaysPass(folder);
  current.serve(database);
  expect(existsSync(old.file)).toBe(true);
});
