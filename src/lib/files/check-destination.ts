import { accessSync, constants, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { explainSystemError } from './system-error.ts';
import { UserError } from '../user-error.ts';

/** Refuses a path that cannot be written before minutes are spent on what should go there. */
export function checkDestination(path: string, kind: 'file' | 'folder'): void {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    if (found && found.isDirectory() !== (kind === 'folder')) {
      const other = kind === 'file' ? 'folder' : 'file';
      throw new UserError(`${path}: a ${other} is in the way. Choose another path.`);
    }
    let folder = resolve(kind === 'folder' ? path : dirname(path));
    while (!statSync(folder, { throwIfNoEntry: false }) && dirname(folder) !== folder) {
      folder = dirname(folder);
    }
    if (!statSync(folder).isDirectory()) {
      throw new UserError(`${path}: ${folder} is a file, not a folder. Check the path.`);
    }
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw explainSystemError(error, path);
  }
}
