import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { overview } from '../../src/lib/results/overview.ts';
import { paymentsCsv } from '../../src/lib/results/payments.ts';
import { readDatabase } from '../../src/lib/store/checked-store.ts';
import { begin, open, take } from '../support/hosted.js';
import { mushraPage, writeStudy } from '../support/studies.js';
import { attentionPage, writeRemoteStudy } from './support.js';

const pages = [attentionPage('x'), { type: 'finish', completionCode: 'DONE' }];
const [finishing, failing, stopping] = [[[[1]], []], [[[4]]], [[[1]]]];
const start = (sessions, participant = '', simulated = false) =>
  sessions.start({ participant, simulated, address: '' });

test('a quota counts each real person who finished, and lets those who have begun finish', async () => {
  const folder = writeRemoteStudy({ quota: 2, pages });
  const sessions = await open(folder);
  const pilot = await begin(sessions, '', true);
  for (const answer of finishing) await pilot.answer(answer);
  await take(sessions, failing);
  await take(sessions, finishing, 'same');
  await take(sessions, finishing, 'same');
  const slow = await take(sessions, stopping);
  await take(sessions, finishing);

  expect((await start(sessions)).error).toBe('full');
  expect((await start(sessions, '', true)).token).toBeDefined();
  expect((await slow.answer([])).completionCode).toBe('DONE');
  writeStudy({ quota: 4, pages }, folder);
  expect((await start(await open(folder))).token).toBeDefined();
});

test('an id takes part once, however its session went, and opens no session', async () => {
  const sessions = await open(writeRemoteStudy({ oncePerParticipant: true, pages }));
  expect((await start(sessions)).error).toBe('no-participant');
  for (const [id, answers] of Object.entries({ finishing, failing, stopping })) {
    await take(sessions, answers, id);
    for (const again of [id, id.toUpperCase()]) {
      expect(await start(sessions, again)).toEqual({
        error: 'taken-part',
        message: expect.any(String),
      });
    }
  }
  await (await begin(sessions, 'piloted', true)).answer([[1]]);
  expect((await start(sessions, 'piloted')).token).toBeDefined();
});

test('of the sessions that one id starts at once, only the last goes on', async () => {
  const sessions = await open(writeRemoteStudy({ oncePerParticipant: true, pages }));
  const started = await Promise.all([1, 2, 3].map(() => start(sessions, 'eager')));
  expect(started.map(({ token }) => sessions.view(token).kind)).toEqual([
    undefined,
    undefined,
    'step',
  ]);
});

test('an id may start again when an edit has outdated its session', async () => {
  const study = (low) => ({
    oncePerParticipant: true,
    pages: [{ type: 'generic' }, mushraPage('a', { stimuli: { low } })],
  });
  const folder = writeRemoteStudy(study('low.wav'));
  await take(await open(folder), [null], 'p');
  writeStudy(study('mid.wav'), folder);
  expect((await start(await open(folder), 'p')).token).toBeDefined();
});

test('the pages of a screened-out listener are dealt to the next', async () => {
  const drawn = ['random 1', ...[...'abcdef'].map((id) => mushraPage(id))];
  const sessions = await open(writeRemoteStudy({ pages: [attentionPage('x'), drawn] }));
  const dealt = new Set();
  for (let count = 0; count < 6; count++) {
    await take(sessions, failing);
    dealt.add(sessions.open((await take(sessions, stopping)).token).steps[1].screenKey);
  }
  expect(dealt.size).toBe(6);
});

test('payments list each real participant once, with their best outcome and its code', async () => {
  const folder = writeRemoteStudy({ screenOut: { completionCode: 'OUT' }, pages });
  const sessions = await open(folder);
  await take(sessions, failing, 'returned');
  await take(sessions, finishing, 'returned');
  await take(sessions, stopping, 'returned');
  await take(sessions, failing, '=failed');
  await take(sessions, stopping, 'stopped');
  await take(sessions, finishing);
  await begin(sessions, 'pilot', true);
  const csv = paymentsCsv(overview(readDatabase(join(folder, 'results.sqlite'))));
  expect(parse(csv, { columns: true })).toMatchObject([
    { participant: 'returned', outcome: 'finished', completion_code: 'DONE' },
    { participant: "'=failed", outcome: 'screened out', completion_code: 'OUT' },
    { participant: 'stopped', outcome: 'not finished', completion_code: '', pages_saved: '1' },
  ]);
});
