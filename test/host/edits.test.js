import { readFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { expect, test } from 'vitest';
import { studyHasRatings } from '../../src/lib/store/study-databases.ts';
import { colorless } from '../support/cli.js';
import { scratchFolder } from '../support/folders.js';
import { open, resultsOf } from '../support/hosted.js';
import { join, submission } from '../support/listener-api.js';
import { serve } from '../support/server.js';
import { mushraPage, tone, writeFiles, writeStudy } from '../support/studies.js';

const [first, second] = ['first', 'second'].map((id) => mushraPage(id, { randomize: false }));

function rateNext(sessions, token) {
  const view = sessions.view(token);
  return sessions.submit(token, view.position, submission(view, [1, 2, 100]), '');
}

/** A study in which one listener has rated the first of two pages. */
async function halfRated() {
  const folder = writeStudy({ testId: 'kept', pages: [first, second] });
  const sessions = await open(folder);
  const { token } = await sessions.start({ participant: '', simulated: false, address: '' });
  await rateNext(sessions, token);
  return { folder, token };
}

test.each([
  ['swapping files', { stimuli: { low: 'high.wav', high: 'low.wav' } }, 'audio of "low"'],
  ['another reference', { reference: 'mid.wav' }, 'open reference'],
  ['one more condition', { createAnchor35: true }, 'list of conditions'],
  ['another scale', { scaleLabels: ['Far', 'Near'] }, 'scale'],
  ['unblinding', { showConditionNames: true }, 'showing of condition names'],
  ['another page type', { type: 'bs1116' }, 'type'],
])('%s is refused once a page has ratings', async (_, edit, aspect) => {
  const { folder } = await halfRated();
  writeStudy({ testId: 'kept', pages: [{ ...first, ...edit }, second] }, folder);
  await expect(open(folder)).rejects.toThrow(`page "first": the ${aspect} changed`);
});

test('new samples under an old file name are refused, and the database is untouched', async () => {
  const { folder } = await halfRated();
  const before = readFileSync(joinPath(folder, 'results.sqlite'));
  writeFiles(folder, { 'low.wav': tone(601) });
  const { code, stderr } = await colorless(['serve', folder, '--port', '0']);
  expect(code).toBe(1);
  expect(stderr).toMatch(/page "first": the audio of "low" changed\n.*"second".*\n.*--db/);
  expect(readFileSync(joinPath(folder, 'results.sqlite')).equals(before)).toBe(true);
  expect((await colorless(['check', folder])).stderr).toMatch(/^warning: .*holds ratings/);
});

test("another study's database is refused", async () => {
  const { folder } = await halfRated();
  writeStudy({ testId: 'other', pages: [mushraPage('elsewhere')] }, folder);
  await expect(open(folder)).rejects.toThrow('holds ratings of another study, "kept"');
});

test('new wording and new pages are a new revision, and a session under way keeps its own', async () => {
  const { folder, token } = await halfRated();
  writeStudy(
    { testId: 'kept', pages: [{ ...first, name: 'Reworded' }, mushraPage('third')] },
    folder,
  );
  const sessions = await open(folder);
  expect((await rateNext(sessions, token)).kind).toBe('end');
  const newcomer = await sessions.start({ participant: '', simulated: false, address: '' });
  expect(sessions.view(newcomer.token).title).toBe('Reworded');
  await rateNext(sessions, newcomer.token);

  const { groups, notes } = await resultsOf([folder]);
  expect(groups.map(({ name, conditions }) => [name, conditions[0].n])).toEqual([
    ['first', 2],
    ['second', 1],
    ['All', 3],
  ]);
  expect(notes).toContainEqual(expect.stringContaining('2 versions of the study'));
});

test('before any rating all edits are free, and a session of the old audio cannot go on', async () => {
  const folder = writeStudy({ pages: [first] });
  const old = await open(folder);
  const { token } = await old.start({ participant: '', simulated: false, address: '' });
  const body = submission(old.view(token), [1, 2, 100]);
  await open(writeFiles(folder, { 'low.wav': tone(601) }));
  expect(await old.submit(token, 0, body, '')).toMatchObject({ error: 'outdated' });
});

test('a study is known to have ratings also when --db kept them elsewhere', async () => {
  const folder = writeStudy({ pages: [first] });
  const server = await serve(folder, { args: ['--db', joinPath(scratchFolder(), 'far.db')] });
  const listener = await join(server);
  expect(studyHasRatings(folder)).toBe(false);
  await listener.answer([1, 2, 100]);
  expect(studyHasRatings(folder)).toBe(true);
});
