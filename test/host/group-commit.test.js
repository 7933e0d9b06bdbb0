import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { groupCommit } from '../../src/lib/store/group-commit.ts';
import { openForWriting } from '../../src/lib/store/open-database.ts';
import { scratchFolder } from '../support/folders.js';

function table(now) {
  const database = new Database(':memory:').exec('CREATE TABLE notes (text TEXT)');
  const add = (text) => database.prepare('INSERT INTO notes VALUES (?)').run(text);
  const all = () => database.prepare('SELECT text FROM notes').pluck().all();
  return { database, add, all, commit: groupCommit(database, now) };
}

const outcomes = async (writes) => (await Promise.allSettled(writes)).map(({ status }) => status);

test('a write that throws is undone, and its neighbours are kept', async () => {
  const { add, all, commit } = table();
  const failing = () => {
    add('undone');
    throw new Error('a fault');
  };
  const writes = [() => add('before'), failing, () => add('after')].map(commit);
  expect(await outcomes(writes)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
  expect(all()).toEqual(['before', 'after']);
});

test('when the disk fills in the middle of a group, exactly the acknowledged writes are stored', async () => {
  const { database, add, all, commit } = table();
  database.pragma('max_page_count = 2');
  const texts = ['before', 'x'.repeat(100_000), 'after'];
  const statuses = await outcomes(texts.map((text) => commit(() => add(text))));
  expect(statuses[1]).toBe('rejected');
  expect(all()).toEqual(texts.filter((_, index) => statuses[index] === 'fulfilled'));
});

test('writes that can wait let later ones past, and are all stored in their order', async () => {
  let nowMs = 0;
  const { add, all, commit } = table(() => nowMs);
  const slowly = (text) => () => {
    nowMs += 6;
    add(text);
  };
  const patient = ['a', 'b', 'c', 'd'].map((text) => commit(slowly(text), { canWait: true }));
  await commit(() => add('first save'));
  expect(all()).toEqual(['first save', 'a', 'b']);
  await Promise.all([commit(() => add('second save')), ...patient]);
  expect(all()).toEqual(['first save', 'a', 'b', 'second save', 'c', 'd']);
});

test('a database is opened so that a commit is on the disk, in the one file, when it returns', () => {
  const file = join(scratchFolder(), 'results.sqlite');
  // A write-ahead log is the one setting that another program can leave behind in the file.
  new Database(file).exec('PRAGMA journal_mode = WAL').close();
  const database = openForWriting(file);
  const names = ['journal_mode', 'synchronous', 'fullfsync', 'secure_delete', 'foreign_keys'];
  const extra = 3;
  expect(names.map((name) => database.pragma(name, { simple: true }))).toEqual([
    'delete',
    extra,
    1,
    1,
    1,
  ]);
});
