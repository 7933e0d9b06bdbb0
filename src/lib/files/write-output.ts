import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { UserError } from '../user-error.ts';
import { holdSignals } from './signals.ts';
import { explainSystemError } from './system-error.ts';

export type FileContent = string | Uint8Array;
type Files = Iterable<readonly [path: string, content: FileContent]>;

/**
 * Writes every file under a temporary name, pausing after each, and only then renames them. A
 * failure changes nothing, and nor does ending the generator at a pause.
 */
function* writing(files: Files, locate = (path: string) => path): Generator<void, void> {
  const releaseSignals = holdSignals();
  const staged = new Map<string, string>();
  const leftovers: string[] = [];
  let file = '';
  try {
    for (const [path, content] of files) {
      file = locate(path);
      const created = mkdirSync(dirname(file), { recursive: true });
      if (created) leftovers.push(created);
      if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) {
        throw new UserError(`${file}: a folder is in the way. Choose another path.`);
      }
      const temporary = `${file}.${process.pid}.partial`;
      staged.set(file, temporary);
      leftovers.push(temporary);
      writeFileSync(temporary, content);
      yield;
    }
    for (const [target, temporary] of staged) {
      file = target;
      renameSync(temporary, target);
    }
    leftovers.length = 0;
  } catch (error) {
    throw explainSystemError(error, file);
  } finally {
    releaseSignals();
    for (const path of leftovers) rmSync(path, { recursive: true, force: true });
  }
}

/** Writes all the files or none, creating their folders. Ctrl-C waits until they are there. */
export function writeTogether(files: Files): void {
  Array.from(writing(files));
}

/** Writes a file whole or not at all. */
export function writeOutput(file: string, content: FileContent): void {
  writeTogether([[file, content]]);
}

/** Writes all the files or none. Their paths are relative to `folder`, with forward slashes. */
export function writeOutputs(folder: string, files: Files): void {
  Array.from(writing(files, (path) => join(folder, path)));
}

/** `writeOutputs` for files that take long to make or to write: Ctrl-C stops it, and leaves none. */
export async function writeManyOutputs(folder: string, files: Files): Promise<void> {
  const steps = writing(files, (path) => join(folder, path));
  const abandon = () => steps.return();
  process.once('exit', abandon);
  try {
    while (!steps.next().done) await nextTurn();
  } finally {
    process.off('exit', abandon);
  }
}
