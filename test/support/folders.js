import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, test } from 'vitest';

const scratchFolders = [];
afterAll(() => {
  for (const folder of scratchFolders) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder that is removed when the test file ends. */
export function scratchFolder() {
  scratchFolders.push(mkdtempSync(join(tmpdir(), 'colorless-')));
  return scratchFolders.at(-1);
}

const referenceFolder = fileURLToPath(new URL('../../../shared/data', import.meta.url));

/** A path in the published ratings, networks and rooms, which are kept beside the checkout. */
export function referenceData(...parts) {
  return join(referenceFolder, ...parts);
}

/** Like `test`, but skips with a reason where the reference data is absent. */
export function testWithReferenceData(title, body) {
  test(title, (context) => {
    if (!existsSync(referenceFolder)) {
      // The default reporter does not print the note of a skip.
      console.warn('Skipped: the reference data in ../shared/data is absent.');
      context.skip();
    }
    return body(context);
  });
}
