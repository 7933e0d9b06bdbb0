// What the names of files and folders say about the items and conditions of a study.
import { basename, join, parse, resolve } from 'node:path';
import { UserError } from '../../lib/user-error.ts';
import type { AudioFolder } from './find-audio.ts';

/** Names for the reference, from the surest to the least sure. */
const referencePatterns = [
  /^reference$/i,
  /^(ref|orig|original)$/i,
  /(^|[\W_])ref(erence)?($|[\W_])/i,
  /^(gt|ground[ _-]?truth)$/i,
];

/**
 * The folder's files by their names, less the folder's own in front. `drums/drums_opus.wav` is
 * `opus`, so that the names agree across folders. `noun` says what the names stand for.
 */
export function filesByName(
  root: string,
  { path, fileNames }: AudioFolder,
  noun: 'condition' | 'item',
): Map<string, string> {
  const place = join(root, ...path);
  const folder = basename(resolve(place));
  const files = new Map<string, string>();
  for (const fileName of fileNames) {
    const { name: stem } = parse(fileName);
    const hasPrefix = stem.startsWith(folder) && /^[ _.-]./.test(stem.slice(folder.length));
    const name = (hasPrefix ? stem.slice(folder.length + 1) : stem).normalize();
    const rival = files.get(name);
    if (rival) {
      throw new UserError(
        `${place}: ${basename(rival)} and ${fileName} are both the ${noun} "${name}". Remove or rename one.`,
      );
    }
    files.set(name, [...path, fileName].join('/'));
  }
  return files;
}

/** The folders by their own names, or by their paths if two have the same name. */
export function foldersByName(
  root: string,
  folders: readonly AudioFolder[],
): Map<string, AudioFolder> {
  const byName = new Map(folders.map((one) => [basename(resolve(root, ...one.path)), one]));
  if (byName.size === folders.length) return byName;
  return new Map(folders.map((one) => [one.path.join('/'), one]));
}

/** Which of the conditions, given with their paths, is the reference; undefined if that is unclear. */
export function findReference(
  conditions: ReadonlyMap<string, string>,
  chosen: string | undefined,
): string | undefined {
  const entries = [...conditions];
  const matches = chosen
    ? entries.filter(([name, path]) => [name, basename(path)].includes(chosen.normalize()))
    : referencePatterns
        .map((pattern) => entries.filter(([name]) => pattern.test(name)))
        .find((found) => found.length > 0);
  return matches?.length === 1 ? matches[0][0] : undefined;
}
