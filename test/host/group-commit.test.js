import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { groupCommit } from '../../src/lib/store/group-commit.ts';

function table() {
  const database = new Database(':memory:').exec('CREATE TABLE notes (text TEXT)');
  const add = (text) => database.prepare('INSERT INTO notes VALUES (?)').run(text);
  const all = () => database.prepare('SELECT text FROM notes').pluck().all();
  return { database, add, all, commit: groupCommit(database) };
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
