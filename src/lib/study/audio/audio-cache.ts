import { createHash } from 'node:crypto';
import { createReadStream, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import type { z } from 'zod';
import { sha256 } from '../../files/sha256.ts';
import { writeOutput } from '../../files/write-output.ts';
import { protectEarlierFiles } from './prune-cache.ts';

/** Raise this version whenever the same source would be prepared into other samples or facts. */
const preparationVersion = 1;
const markEveryMs = 3600 * 1000;

/** Hashes a file piece by piece. One that cannot be read has no hash. */
export async function sha256OfFile(file: string): Promise<string | undefined> {
  const hash = createHash('sha256');
  try {
    for await (const piece of createReadStream(file)) hash.update(piece);
  } catch {
    return undefined;
  }
  return hash.digest('hex');
}

/** Keeps the file from being pruned. */
function markAsUsed(file: string): void {
  try {
    const now = new Date();
    if (now.getTime() - statSync(file).mtimeMs > markEveryMs) utimesSync(file, now, now);
  } catch {
    // It is not there yet, or belongs to another user.
  }
}

/**
 * Prepared audio and the facts found about it. Every file is named by what it follows from and
 * appears whole, so processes may share the folder, and whatever is damaged is made again.
 */
export class AudioCache {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
    protectEarlierFiles(folder);
  }

  recall<T>(question: unknown, schema: z.ZodType<T>): T | undefined {
    try {
      return schema.parse(JSON.parse(readFileSync(this.#factFile(question), 'utf8')));
    } catch {
      return undefined;
    }
  }

  remember<T>(question: unknown, answer: T): T {
    writeOutput(this.#factFile(question), JSON.stringify(answer));
    return answer;
  }

  async holdsWav(hash: string): Promise<boolean> {
    const file = join(this.#folder, `${hash}.wav`);
    markAsUsed(file);
    return (await sha256OfFile(file)) === hash;
  }

  /** Returns the file's hash. A good copy is left alone, as a server may have it open. */
  async storeWav(bytes: Uint8Array): Promise<string> {
    const hash = sha256(bytes);
    if (!(await this.holdsWav(hash))) writeOutput(join(this.#folder, `${hash}.wav`), bytes);
    return hash;
  }

  #factFile(question: unknown): string {
    const name = sha256(JSON.stringify([preparationVersion, question]));
    return join(this.#folder, 'facts', `${name}.json`);
  }
}
