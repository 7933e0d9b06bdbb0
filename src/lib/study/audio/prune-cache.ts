// Several studies and databases may share a cache, and a database may lie anywhere. So each one
// leaves a list of the audio that it needs, and only audio that is on no list is removed.
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { z } from 'zod';
import { signalsOf } from '../../contract/screen.ts';
import { sha256 } from '../../files/sha256.ts';
import { writeOutput } from '../../files/write-output.ts';
import { cachedName, type Study } from '../study.ts';

const listsFolder = 'needed';
const preparedName = /^[\da-f]{64}\.wav$/;
/** Spares what another process has prepared, but not yet listed. */
const keepUnlistedMs = 24 * 3600 * 1000;

function preparedFiles(cacheFolder: string): string[] {
  const names = existsSync(cacheFolder) ? readdirSync(cacheFolder) : [];
  return names.filter((name) => preparedName.test(name));
}

function writeList(cacheFolder: string, listName: string, names: readonly string[]): void {
  writeOutput(join(cacheFolder, listsFolder, `${listName}.json`), JSON.stringify(names));
}

function listedFiles(cacheFolder: string): string[] {
  const folder = join(cacheFolder, listsFolder);
  return readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .flatMap((name) =>
      z.array(z.string()).parse(JSON.parse(readFileSync(join(folder, name), 'utf8'))),
    );
}

/** Release 0.1 wrote no lists, so any of its files may be needed. Call this before adding any. */
export function protectEarlierFiles(cacheFolder: string): void {
  if (existsSync(join(cacheFolder, listsFolder))) return;
  writeList(cacheFolder, 'earlier', preparedFiles(cacheFolder));
}

/** Lists what a database's revisions need, and removes what nobody needs or has lately used. */
export function pruneCache(
  cacheFolder: string,
  database: { readonly file: string; readonly instance?: string },
  revisions: readonly Study[],
): void {
  const needed = revisions.flatMap(({ screens }) => screens.flatMap(signalsOf).map(cachedName));
  // Neither a copy of a database nor a new one in its place may replace its list. The path is
  // relative, so that moving the whole study changes nothing.
  const place = relative(cacheFolder, database.file);
  writeList(cacheFolder, sha256(`${database.instance} ${place}`), [...new Set(needed)]);
  try {
    const listed = new Set(listedFiles(cacheFolder));
    for (const name of preparedFiles(cacheFolder).filter((name) => !listed.has(name))) {
      const file = join(cacheFolder, name);
      if (Date.now() - statSync(file).mtimeMs > keepUnlistedMs) rmSync(file);
    }
  } catch {
    // With an unreadable list, nothing is known to be spare. A locked file can wait until next time.
  }
}
