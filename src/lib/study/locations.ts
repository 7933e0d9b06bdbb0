// Where a study keeps its files.
import { accessSync, constants, existsSync, mkdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, parse, resolve } from 'node:path';
import { UserError } from '../user-error.ts';

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

export const studyName = 'study.yaml';

export function holdsStudy(folder: string): boolean {
  return existsSync(join(folder, studyName));
}

/** A study is named by its file, or by a folder with study.yaml. */
export function findStudyFile(target: string): string {
  if (!isFolder(target)) return target;
  if (holdsStudy(target)) return join(target, studyName);
  throw new UserError(
    `${target}: this folder has no study.yaml. Name the study file itself, or make one with ` +
      '"colorless generate" or "colorless init".',
  );
}

/** Several configs often share a folder, so only study.yaml gets the plain name. */
export function defaultDatabaseFile(studyFile: string): string {
  const { dir, name } = parse(studyFile);
  return join(dir, name === 'study' ? 'results.sqlite' : `${name}.results.sqlite`);
}

export function privateFolder(studyFolder: string): string {
  return resolve(studyFolder, '.colorless');
}

/** Beside the study, or in the user's home when the study's folder is read-only. */
export function findCacheFolder(studyFile: string): string {
  const folder = privateFolder(dirname(studyFile));
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return join(folder, 'media');
  } catch {
    return join(homedir(), '.cache', 'colorless', 'media');
  }
}
