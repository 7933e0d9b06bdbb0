import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { init } from '../../src/cli/init/run.ts';
import { pageTypes } from '../../src/lib/pages/index.ts';
import { loadStudy } from '../../src/lib/study/load-study.ts';
import { scratchFolder } from '../support/folders.js';
import { writeFiles } from '../support/studies.js';

test('the example loads without a problem, and shows every type of trial', async () => {
  const folder = join(scratchFolder(), 'tour');
  init(folder, { example: true });
  const { study, problems } = await loadStudy(folder);
  expect(problems).toEqual([]);
  const shown = new Set(study.screens.map(({ type }) => type));
  expect([...pageTypes.keys()].filter((type) => !shown.has(type))).toEqual([
    'generic',
    'questionnaire',
  ]);
});

test("the example never replaces a user's file", () => {
  const folder = writeFiles(scratchFolder(), { 'drums/reference.wav': 'mine' });
  expect(() => init(folder, { example: true })).toThrow(/reference.wav: it exists already/);
  expect(() => init(join(folder, 'drums/reference.wav'), { example: true })).toThrow(
    expect.objectContaining({ name: 'UserError' }),
  );
  expect(existsSync(join(folder, 'study.yaml'))).toBe(false);
});
