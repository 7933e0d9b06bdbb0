import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../user-error.ts';
import { explainSystemError } from './system-error.ts';

export type FileContent = string | Uint8Array;

/**
 * Writes every file under a temporary name and only then renames them, so a failure changes
 * nothing. It is synchronous because the command's Ctrl-C handler then cannot cut in.
 */
function writeTogether(files: Iterable<readonly [string, FileContent]>): void {
  const staged = new Map<string, string>();
  const createdFolders: string[] = [];
  let current = '';
  try {
    for (const [file, content] of files) {
      current = file;
      const created = mkdirSync(dirname(file), { recursive: true });
      if (created) createdFolders.push(created);
      if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) {
        throw new UserError(`${file}: a folder is in the way. Choose another path.`);
      }
      const temporary = `${file}.${process.pid}.partial`;
      staged.set(file, temporary);
      writeFileSync(temporary, content);
    }
    for (const [file, temporary] of staged) {
      current = file;
      renameSync(temporary, file);
    }
  } catch (error) {
    for (const path of [...staged.values(), ...createdFolders]) {
      rmSync(path, { recursive: true, force: true });
    }
    throw explainSystemError(error, current);
  }
}

/** Writes a file whole or not at all, creating its folder. */
export function writeOutput(file: string, content: FileContent): void {
  writeTogether([[file, content]]);
}

/** Writes all the files or none. Their paths are relative to `folder`, with forward slashes. */
export function writeOutputs(
  folder: string,
  files: Iterable<readonly [string, FileContent]>,
): void {
  writeTogether(
    (function* () {
      for (const [path, content] of files) yield [join(folder, path), content] as const;
    })(),
  );
}
