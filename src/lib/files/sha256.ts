import { createHash } from 'node:crypto';

/** The hash of the parts one after another, in hexadecimal. */
export function sha256(...parts: readonly (string | NodeJS.ArrayBufferView)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}
