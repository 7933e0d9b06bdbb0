import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parsePublicUrl } from '../../src/lib/server/proxy.ts';
import { scratchFolder } from '../support/folders.js';
import { serve } from '../support/server.js';
import { writeStudy } from '../support/studies.js';

test('a database in use refuses a second server under any name, until the first is killed', async () => {
  const study = writeStudy({ pages: [{ type: 'finish' }] });
  const first = await serve(study);
  const alias = join(scratchFolder(), 'alias.sqlite');
  symlinkSync(join(study, 'results.sqlite'), alias);
  await expect(serve(study, { args: ['--db', alias] })).rejects.toThrow(
    /another "colorless serve" is using/,
  );
  await first.stop('SIGKILL');
  expect((await first.restart()).dashboard).toBe(first.dashboard);
});

test('a public address gets its final slash, and one that cannot work is refused', () => {
  expect(parsePublicUrl('https://lab.example/a/b').href).toBe('https://lab.example/a/b/');
  expect(parsePublicUrl('https://lab.example').href).toBe('https://lab.example/');
  for (const text of [
    'lab.example/a',
    'ftp://lab.example',
    'https://lab.example/?a',
    'https://lab.example/api',
  ]) {
    expect(() => parsePublicUrl(text)).toThrow(`--public-url ${text}: `);
  }
});
