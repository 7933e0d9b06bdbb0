import { UserError } from '../user-error.ts';

const causes: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder. Check the path.',
  EACCES: 'permission denied. Change its permissions or choose another place.',
  EPERM: 'permission denied. Change its permissions or choose another place.',
  EISDIR: 'this is a folder, but a file is needed.',
  ENOTDIR: 'a part of this path is a file, not a folder. Check the path.',
  EEXIST: 'a file is in the way where a folder is needed. Choose another path.',
  ENOSPC: 'the disk is full. Free some space and try again.',
  EDQUOT: 'the disk quota is used up. Free some space and try again.',
  EROFS: 'the disk is read-only. Choose another place.',
  EBUSY: 'another program has it open. Close it there and try again.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
  ERR_INVALID_ARG_VALUE: 'the path has a character that no file name can have. Retype it.',
  ELOOP: 'its links lead in a circle. Check the path.',
};

export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Puts the file system's refusals into words; any other error comes back as it is. */
export function explainSystemError(error: unknown, path: string): unknown {
  const cause = causes[errorCode(error)];
  return cause ? new UserError(`${path}: ${cause}`, { cause: error }) : error;
}
