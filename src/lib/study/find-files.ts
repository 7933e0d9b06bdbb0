import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { UserError } from '../user-error.ts';
import { isFolder } from './locations.ts';

const foldersToClimb = 4;
const mediaName = /^[^<>\n]+\.(wav|flac|aiff?|aifc|mp3|og[ag]|opus|png|jpe?g|svg|gif)$/i;

/** Configs written on Windows or macOS often get the letter case of a path wrong. */
function findIgnoringCase(root: string, path: string): string | undefined {
  const fold = (name: string) => name.normalize().toLowerCase();
  let found = root;
  for (const part of path.split('/')) {
    if (existsSync(join(found, part))) {
      found = join(found, part);
      continue;
    }
    try {
      const matches = readdirSync(found).filter((name) => fold(name) === fold(part));
      if (matches.length !== 1) return undefined;
      found = join(found, matches[0]);
    } catch {
      return undefined;
    }
  }
  return found;
}

function findFile(root: string, path: string): string | undefined {
  // For webMUSHRA a path is a URL, so a leading slash means its root.
  const underRoot = join(root, path);
  if (existsSync(underRoot)) return underRoot;
  if (isAbsolute(path) && existsSync(path)) return resolve(path);
  return findIgnoringCase(root, path);
}

/** The absolute path of a file as a study names it; where it should be, if it is not there. */
export function resolveFile(root: string, written: string): string {
  const path = written.trim().replaceAll('\\', '/');
  // In a URL, "%20" stands for a space.
  return findFile(root, path) ?? findFile(root, unescape(path)) ?? resolve(root, path);
}

function mediaNamesIn(value: unknown): string[] {
  if (typeof value === 'string') return mediaName.test(value) ? [value] : [];
  if (typeof value !== 'object' || value === null) return [];
  return (value instanceof Map ? [...value.values()] : Object.values(value)).flatMap(mediaNamesIn);
}

/** The folder that the study's paths start from: the nearest under which most of them exist. */
export function findRootFolder(studyFile: string, pages: unknown, chosenRoot?: string): string {
  if (chosenRoot !== undefined) {
    if (isFolder(chosenRoot)) return resolve(chosenRoot);
    throw new UserError(`--root ${chosenRoot}: there is no such folder. Check the path.`);
  }
  const folders = [dirname(resolve(studyFile))];
  while (folders.length <= foldersToClimb) folders.push(dirname(folders[folders.length - 1]));
  const webMushraRoots = folders.filter((folder) => basename(folder) === 'configs').map(dirname);
  const candidates = [...webMushraRoots, ...folders];
  const names = [...new Set(mediaNamesIn(pages))].slice(0, 200);
  const counts = candidates.map(
    (root) => names.filter((name) => existsSync(resolveFile(root, name))).length,
  );
  return candidates[counts.indexOf(Math.max(...counts))];
}
