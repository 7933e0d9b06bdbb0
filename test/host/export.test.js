import { existsSync, readFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { pageTypes } from '../../src/lib/pages/index.ts';
import { colorless } from '../support/cli.js';
import { scratchFolder } from '../support/folders.js';
import { join } from '../support/listener-api.js';
import { exported, serve } from '../support/server.js';
import { mushraPage, writeFiles, writeStudy } from '../support/studies.js';

const texts = [
  '=1+1',
  '+SUM(A1)',
  '-2+3',
  '@cmd',
  '\t=1',
  'a;=1',
  "'); DROP TABLE sessions; --",
  '-12.5',
  'Ωμέγα 音',
];

let study;
beforeAll(async () => {
  const questionnaire = [{ type: 'text', name: '=name' }];
  const pages = [
    mushraPage('practice', { training: true }),
    mushraPage('real'),
    { type: 'finish', questionnaire },
  ];
  study = writeStudy({ pages });
  const server = await serve(study);
  for (const [index, text] of texts.entries()) {
    const listener = await join(server, { participant: text });
    await listener.answer([0, 0, 100]);
    await listener.answer([100 - index, 90 + index, 100], { comment: text });
    if (index > 0) await listener.answer([text]);
  }
});

test("listeners' text stays text in a spreadsheet, and a number stays a number", async () => {
  const { rows, text } = await exported(study);
  const expected = ["'=1+1", "'+SUM(A1)", "'-2+3", "'@cmd", "'\t=1", ...texts.slice(5)];
  expect(rows('listeners.csv').map(({ participant }) => participant)).toEqual(expected);
  expect(rows('listeners.csv').map((row) => row["'=name"])).toEqual(['', ...expected.slice(1)]);
  const comments = rows('mushra.csv').filter(
    (row) => row.trial_id === 'real' && row.rating_stimulus === 'low',
  );
  expect(comments.map((row) => row.rating_comment)).toEqual(expected);
  expect(text('mushra.csv')).toContain('"a;=1"');
});

test("an export replaces an earlier one whole, but never webMUSHRA's own results", async () => {
  const earlier = writeFiles((await exported(study)).folder, { 'lss.csv': 'stale' });
  expect((await colorless(['export', study, '--out', earlier])).code).toBe(0);
  expect(existsSync(joinPath(earlier, 'lss.csv'))).toBe(false);

  const theirs = writeFiles(scratchFolder(), { 'mushra.csv': 'the only copy' });
  const { code, stderr } = await colorless(['export', study, '--out', theirs]);
  expect([code, stderr]).toEqual([1, expect.stringContaining('does not replace it')]);
  expect(readFileSync(joinPath(theirs, 'mushra.csv'), 'utf8')).toBe('the only copy');
});

test('every BS.1116 grade from 1.0 to 5.0 is accepted, and none between or beyond', () => {
  const schema = pageTypes.get('bs1116').answerSchema({}, 2);
  const grades = Array.from({ length: 41 }, (_, step) => (10 + step) / 10);
  expect(
    [0.9, 1.05, ...grades, 5.1].filter((grade) => schema.safeParse([grade, 5]).success),
  ).toEqual(grades);
});
