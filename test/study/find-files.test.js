import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resolveFile } from '../../src/lib/study/find-files.ts';
import { scratchFolder } from '../support/folders.js';
import { writeFiles } from '../support/studies.js';

const names = ['my file.wav', 'é 100%.wav', 'a%20b.wav', 'a b.wav'];
const root = writeFiles(scratchFolder(), Object.fromEntries(names.map((name) => [name, ''])));

test.each([
  ['my%20file.wav', 'my file.wav'],
  ['%C3%A9%20100%25.wav', 'é 100%.wav'],
  ['é 100%.wav', 'é 100%.wav'],
  ['a%20b.wav', 'a%20b.wav'],
  ['no%20such%.wav', 'no%20such%.wav'],
])('%s is looked for as it is written, and then as a URL', (written, found) => {
  expect(resolveFile(root, written)).toBe(join(root, found));
});
