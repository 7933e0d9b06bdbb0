import { errorCode } from '../files/system-error.ts';
import type { Failure, FailureCode } from '../listener/protocol.ts';

export const statusOf: Readonly<Record<FailureCode, number>> = {
  invalid: 400,
  closed: 403,
  'unknown-session': 404,
  conflict: 409,
  outdated: 410,
  'too-large': 413,
  'too-many-sessions': 429,
  'server-fault': 500,
  'disk-full': 507,
};

export function failure(error: FailureCode, message: string): Failure {
  return { error, message };
}

/** A quota or a file size limit reaches SQLite as a failed write, not as a full disk. */
const fullDiskCodes = ['SQLITE_FULL', 'SQLITE_IOERR_WRITE', 'ENOSPC', 'EDQUOT'];

export function storageFailure(error: unknown): Failure {
  return fullDiskCodes.includes(errorCode(error))
    ? failure('disk-full', 'Nothing was saved: the disk is full. Free some space.')
    : failure('server-fault', `Nothing was saved: ${errorCode(error) || 'the server failed'}.`);
}
