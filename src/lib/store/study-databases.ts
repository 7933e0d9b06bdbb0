// Finds the databases of a study, also those that --db put elsewhere.
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { hasRatings } from './answered.ts';
import { defaultDatabaseFile, privateFolder, studyName } from '../study/locations.ts';
import type { Problem } from '../study/problems.ts';
import type { Study } from '../study/study.ts';
import { isUserMistake } from '../user-error.ts';
import { readDatabase } from './checked-store.ts';
import { inRatedLanguage, refuseIncompatibleEdit } from './refuse-edits.ts';

function listFile(studyFolder: string): string {
  return join(privateFolder(studyFolder), 'databases.txt');
}

function listed(studyFolder: string): string[] {
  const file = listFile(studyFolder);
  return existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];
}

export function rememberDatabase(studyFile: string, databaseFile: string): void {
  const [folder, database] = [dirname(studyFile), resolve(databaseFile)];
  if (database === resolve(defaultDatabaseFile(studyFile)) || listed(folder).includes(database))
    return;
  try {
    mkdirSync(privateFolder(folder), { recursive: true });
    appendFileSync(listFile(folder), `${database}\n`);
  } catch {
    // The list only stops `generate` from replacing a rated study, which a read-only folder does
    // too.
  }
}

/** The existing databases that the folder's studies were served with, the default one first. */
export function databasesOf(studyFolder: string): string[] {
  const all = [defaultDatabaseFile(join(studyFolder, studyName)), ...listed(studyFolder)];
  return all.filter((file) => existsSync(file));
}

export function studyHasRatings(studyFolder: string): boolean {
  return databasesOf(studyFolder).some((file) => readDatabase(file).sessions.some(hasRatings));
}

/** Why `serve` would refuse the study on its default database. With --db it may well run. */
export function editProblems(studyFile: string, study: Study): Problem[] {
  const file = defaultDatabaseFile(studyFile);
  try {
    const contents = existsSync(file) && readDatabase(file);
    if (contents) refuseIncompatibleEdit(contents, inRatedLanguage(contents, study), file);
    return [];
  } catch (error) {
    if (!isUserMistake(error)) throw error;
    return [{ severity: 'warning', message: error.message }];
  }
}
