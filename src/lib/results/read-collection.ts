import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { collect, type Collection } from './collection.ts';
import { defaultDatabaseFile, findStudyFile, holdsStudy, isFolder } from '../study/locations.ts';
import { startOf } from '../files/read-input.ts';
import { UserError } from '../user-error.ts';
import { readDatabase } from '../store/checked-store.ts';
import { databasesOf } from '../store/study-databases.ts';

function isStudy(path: string): boolean {
  return isFolder(path) ? holdsStudy(path) : /\.ya?ml$/i.test(path);
}

export function holdsCollection(path: string): boolean {
  return isStudy(path) || startOf(path).toString('latin1').startsWith('SQLite format 3\0');
}

function findDatabase(target: string): string {
  if (!isFolder(target) && !isStudy(target)) return target;
  const studyFile = findStudyFile(target);
  const database = defaultDatabaseFile(studyFile);
  if (existsSync(database)) return database;
  const others = databasesOf(dirname(studyFile));
  const cure =
    others.length > 0
      ? `Name the database that it was served with, such as ${others[others.length - 1]}.`
      : 'Collect some with "colorless serve".';
  throw new UserError(`${target}: this study has no ratings, for there is no ${database}. ${cure}`);
}

/** Reads a database, or that of a study, whether or not it is being served. */
export function readCollection(target: string, includeSimulated: boolean): Collection {
  const file = findDatabase(target);
  const contents = readDatabase(file);
  if (!contents.served) throw new UserError(`${file}: it holds no study yet.`);
  return collect(contents, includeSimulated);
}
