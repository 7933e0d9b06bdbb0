import { failure } from '../contract/failure.ts';
import type { Failure } from '../contract/protocol.ts';
import { errorCode } from '../files/system-error.ts';

/** A quota or a file size limit reaches SQLite as a failed write, not as a full disk. */
const fullDiskCodes = ['SQLITE_FULL', 'SQLITE_IOERR_WRITE', 'ENOSPC', 'EDQUOT'];

export function storageFailure(error: unknown): Failure {
  return fullDiskCodes.includes(errorCode(error))
    ? failure('disk-full', 'Nothing was saved: the disk is full. Free some space.')
    : failure('server-fault', `Nothing was saved: ${errorCode(error) || 'the server failed'}.`);
}
