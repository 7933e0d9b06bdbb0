import { readdirSync, readFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { mean } from 'simple-statistics';
import { beforeAll, expect, test } from 'vitest';
import { simulateListeners } from '../../src/cli/simulate/simulate-listeners.ts';
import { colorless } from '../support/cli.js';
import { scratchFolder } from '../support/folders.js';
import { exported, serve } from '../support/server.js';
import { mushraPage, writeEveryPageStudy, writeStudy } from '../support/studies.js';

async function analyzed(input, ...flags) {
  const out = scratchFolder();
  const { code, stderr } = await colorless(['analyze', input, '--out', out, ...flags]);
  const read = (...path) => readFileSync(joinPath(out, ...path), 'utf8');
  return { code, stderr, out, read };
}

let config, server;
beforeAll(async () => {
  config = writeEveryPageStudy();
  server = await serve(config);
  const { code, stderr } = await colorless(['simulate', server.url, '--listeners', '6']);
  if (code !== 0) throw new Error(stderr);
});

test('simulated listeners finish every page type, and rate the hidden reference highest', async () => {
  const { rows } = await exported(config, '--include-simulated');
  expect(rows('listeners.csv')).toMatchObject(
    Array(6).fill({ simulated: 'true', pages_saved: '14' }),
  );
  const ratings = rows('mushra.csv');
  const meanOf = (name) =>
    mean(ratings.filter((row) => row.rating_stimulus === name).map((row) => +row.rating_score));
  expect(meanOf('reference')).toBeGreaterThan(95);
  expect(meanOf('codec_high')).toBeLessThan(50);
  expect(ratings[0].session_test_id).toBe('every_page (simulated)');
});

test('exports and analyses leave simulated sessions out unless asked', async () => {
  expect((await exported(config)).rows('mushra.csv')).toEqual([]);
  expect(await analyzed(config)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--include-simulated'),
  });
});

test('the export gives the same analysis as the database, with every figure labelled as simulated', async () => {
  const { folder } = await exported(config, '--include-simulated');
  const [fromDatabase, fromExport] = [
    await analyzed(config, '--include-simulated'),
    await analyzed(folder, '--include-simulated'),
  ];
  const [expected, actual] = [fromDatabase, fromExport].map(({ read }) =>
    JSON.parse(read('results.json')),
  );
  expect(expected.ratings).toBe(24);
  for (const part of ['groups', 'differenceGrades', 'pairedComparisons', 'likert']) {
    expect(expected[part], part).not.toEqual([]);
  }
  const { counts } = expected.likert.find(({ scale }) => scale === 2);
  expect(counts.map(({ value }) => value)).toEqual(['near', 'far']);
  expect(await analyzed(folder)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: .*--include-simulated/m),
  });
  expect({ ...actual, notes: [] }).toEqual({ ...expected, notes: [] });

  const figures = readdirSync(joinPath(fromDatabase.out, 'figures')).filter((name) =>
    name.endsWith('.svg'),
  );
  expect(figures.length).toBeGreaterThan(4);
  for (const name of figures)
    expect(fromDatabase.read('figures', name), name).toMatch(/simulated/i);
});

test('a simulated listener has an opinion of its own on each attribute', async () => {
  const page = mushraPage('a', { attributes: ['Warmth', 'Width'] });
  const { url } = await serve(writeStudy({ pages: [page] }));
  const answers = [];
  const onSaved = ({ submission }) => answers.push(submission.answer);
  await simulateListeners(url, { listeners: 3, pauseS: 0, seed: 1, onSaved });
  expect(answers.map(({ length }) => length)).toEqual([6, 6, 6]);
  for (const answer of answers) expect(answer.slice(0, 3)).not.toEqual(answer.slice(3));
});

test('simulate says so when no test is being served there', async () => {
  await server.stop();
  const { code, stderr } = await colorless(['simulate', server.url, '--listeners', '2']);
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: .*no listening test answers there/),
  ]);
});
