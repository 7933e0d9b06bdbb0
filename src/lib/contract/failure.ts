import type { Failure, FailureCode } from './protocol.ts';

export const statusOf: Readonly<Record<FailureCode, number>> = {
  invalid: 400,
  closed: 403,
  full: 403,
  'no-participant': 403,
  'taken-part': 403,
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
