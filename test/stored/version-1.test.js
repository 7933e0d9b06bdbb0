// The fixtures were written by format version 1 and must never be made again: users have such files.
// Their ratings are simulated.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Database from 'better-sqlite3';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportFiles } from '../../src/lib/results/export-files.ts';
import { readCollection } from '../../src/lib/results/read-collection.ts';
import { UserError } from '../../src/lib/user-error.ts';
import { colorless } from '../support/cli.js';
import { scratchFolder } from '../support/folders.js';
import { resultsOf } from '../support/hosted.js';
import { call, submission } from '../support/listener-api.js';
import { exported, serve } from '../support/server.js';

function storedStudy() {
  const folder = scratchFolder();
  cpSync(fileURLToPath(new URL('fixtures/version-1', import.meta.url)), folder, {
    recursive: true,
  });
  return { folder, databaseFile: join(folder, 'results.sqlite') };
}

test('a version 1 database exports every answer that it exported then', async () => {
  const { folder, databaseFile } = storedStudy();
  const before = readFileSync(databaseFile);
  const { rows } = await exported(databaseFile, '--include-simulated');
  const tables = readdirSync(join(folder, 'exported')).filter((name) => name.endsWith('.csv'));
  expect(tables).toHaveLength(7);
  for (const name of tables) {
    expect(rows(name), name).toMatchObject(
      parse(readFileSync(join(folder, 'exported', name)), { columns: true }),
    );
  }
  expect(readFileSync(databaseFile).equals(before)).toBe(true);
});

test('a version 1 study is served on its database, and its unfinished session can be finished', async () => {
  const { folder, databaseFile } = storedStudy();
  const { token } = readCollection(databaseFile, true).sessions.find(
    ({ finishedAt }) => !finishedAt,
  );
  const server = await serve(folder);
  const steps = `${server.url}/api/sessions/${token}/steps`;
  const view = await call(`${steps}/current`);
  expect(view).toMatchObject({ position: 5, type: 'bs1116' });
  expect((await fetch(server.url + view.audioUrls[1])).status).toBe(200);
  expect(await call(`${steps}/5`, 'PUT', submission(view, [5, 2]))).toMatchObject({ position: 6 });
  let next = await call(`${steps}/current`);
  for (const answer of [0, [[0, 1]], [[1], [0]], ['last', 0]]) {
    next = await call(`${steps}/${next.position}`, 'PUT', submission(next, answer));
  }
  expect(next).toMatchObject({ kind: 'end', completionCode: 'DONE' });
  const { pairedComparisons, notes } = await resultsOf(
    [folder],
    { screening: { enabled: false } },
    true,
  );
  expect([pairedComparisons[0].n, notes.join()]).toEqual([
    2,
    expect.not.stringContaining('the end'),
  ]);
  expect(server.output.stderr).not.toMatch(/warning|notice/i);
});

test('a version 1 export gives the results of its database, and with it counts once', async () => {
  const { folder, databaseFile } = storedStudy();
  const exported = join(folder, 'exported');
  const resultsFrom = (...inputs) => resultsOf(inputs, { screening: { enabled: false } }, true);
  const expected = await resultsFrom(databaseFile);
  expect(expected).toMatchObject({ ratings: 8, questionnaire: [{ name: 'age' }, {}, {}] });
  const notes = expected.notes.with(0, expect.stringContaining('does not hold the wording'));
  expect(await resultsFrom(exported)).toEqual({ ...expected, notes });
  expect(await resultsFrom(join(exported, 'responses.csv'))).toEqual({ ...expected, notes });
  expect({ ...(await resultsFrom(exported, databaseFile)), notes: [] }).toEqual({
    ...expected,
    notes: [],
  });
});

test('a version 1 export is held to the consent in its listeners.csv, and says so if that is gone', async () => {
  const exported = join(storedStudy().folder, 'exported');
  const listeners = join(exported, 'listeners.csv');
  writeFileSync(listeners, readFileSync(listeners, 'utf8').replace(',,,yes', ',,,no'));
  const resultsFrom = () => resultsOf([exported], { screening: { enabled: false } }, true);
  expect((await resultsFrom()).screening.excluded).toEqual([
    'ba79f67e-110d-4371-95e1-87a8b6ce1a0b',
  ]);
  rmSync(listeners);
  expect((await resultsFrom()).warnings.join()).toContain('only listeners.csv says who consented');
});

test.each([
  ['from a newer version', 'user_version = 99', /format version 99.*Update colorless/],
  ['of another program', 'application_id = 7', /not a colorless database/],
])('a database %s is refused, untouched', async (_, pragma, message) => {
  const { folder, databaseFile } = storedStudy();
  const database = new Database(databaseFile);
  database.pragma(pragma);
  database.close();
  const before = readFileSync(databaseFile);
  for (const args of [
    ['serve', folder, '--port', '0'],
    ['export', folder, '--out', scratchFolder()],
  ]) {
    expect(await colorless(args)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(message),
    });
  }
  expect(readFileSync(databaseFile).equals(before)).toBe(true);
});

test('a truncated or altered database gives its tables or a clear error', () => {
  const { databaseFile } = storedStudy();
  const bytes = readFileSync(databaseFile);
  const used = [...bytes.keys()].filter((at) => bytes[at] !== 0);
  const property = fc.property(fc.nat(used.length - 1), fc.option(fc.nat(255)), (index, value) => {
    const at = used[index];
    writeFileSync(databaseFile, value === null ? bytes.subarray(0, at) : bytes.with(at, value));
    let outcome;
    try {
      outcome = exportFiles(readCollection(databaseFile, true));
    } catch (error) {
      outcome = error;
    }
    expect(outcome instanceof Map || outcome instanceof UserError, String(outcome)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
