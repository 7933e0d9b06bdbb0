import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { isInputError, UserError } from '../user-error.ts';
import { explainSystemError } from './system-error.ts';

export interface InputLimit {
  /** What the file is, for messages: "an audio file". */
  readonly kind: string;
  readonly maxMegabytes: number;
}

/** Reads a user's file, refusing an oversized one before any of it is in memory. */
export function readInput(file: string, { kind, maxMegabytes }: InputLimit): Buffer {
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new UserError(`${file}: this is not a file, but ${kind} is needed.`);
    if (stats.size > maxMegabytes * 1e6) {
      const size = Math.ceil(stats.size / 1e6);
      throw new UserError(`${file}: it has ${size} MB; ${kind} may have ${maxMegabytes} MB.`);
    }
    return readFileSync(file);
  } catch (error) {
    throw explainSystemError(error, file);
  }
}

/** A file's first bytes, by which to tell what it is. One that cannot be read has none. */
export function startOf(file: string): Buffer {
  const start = Buffer.alloc(2000);
  try {
    const descriptor = openSync(file, 'r');
    const length = readSync(descriptor, start);
    closeSync(descriptor);
    return start.subarray(0, length);
  } catch {
    return Buffer.alloc(0);
  }
}

/** Runs library code on a file's content, and adds the file's name to any complaint about it. */
export async function withFileInErrors<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw isInputError(error)
      ? new UserError(`${file}: ${error.message}`, { cause: error })
      : error;
  }
}
