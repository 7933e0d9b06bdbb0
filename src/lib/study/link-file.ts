import { existsSync } from 'node:fs';
import { extname, isAbsolute, join, relative, sep } from 'node:path';
import { readInput } from '../files/read-input.ts';
import { sha256 } from '../files/sha256.ts';
import { writeOutput } from '../files/write-output.ts';
import { UserError } from '../user-error.ts';
import { resolveFile } from './find-files.ts';
import { studyLimits } from '../contract/limits.ts';

const servedKinds =
  /^\.(a?png|jpe?g|gif|svg|webp|avif|bmp|ico|wav|flac|mp3|m4a|aac|og[agv]|opus|mp4|webm|mov|vtt|pdf|txt|html?|docx?|odt)$/;

/**
 * Copies a file that a page shows or links to into the cache, and returns its name there. The
 * name is a hash: it gives nothing away, and keeps a record of what was shown.
 */
export function cacheLinkedFile(written: string, root: string, cacheFolder: string): string {
  const file = resolveFile(root, written);
  const fromRoot = relative(root, file);
  if (fromRoot.split(sep)[0] === '..' || isAbsolute(fromRoot)) {
    throw new UserError(`${written} lies outside ${root}, so it is not served. Move it inside.`);
  }
  const extension = extname(file).toLowerCase();
  if (!servedKinds.test(extension)) {
    throw new UserError(`${written} is not served: only images, audio, video and documents are.`);
  }
  const bytes = readInput(file, {
    kind: 'a linked file',
    maxMegabytes: studyLimits.linkedFileMegabytes,
  });
  const name = `linked-${sha256(bytes)}${extension}`;
  if (!existsSync(join(cacheFolder, name))) writeOutput(join(cacheFolder, name), bytes);
  return name;
}
