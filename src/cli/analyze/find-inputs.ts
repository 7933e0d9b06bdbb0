import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { webMushraFiles } from '../../../analysis/reading/index.ts';
import { decodeText } from '../../../analysis/text/index.ts';
import { startOf } from '../../lib/files/read-input.ts';
import { explainSystemError } from '../../lib/files/system-error.ts';
import { exportNames } from '../../lib/results/export-names.ts';
import { UserError } from '../../lib/user-error.ts';

const tableNames = webMushraFiles.map(({ name }) => name);

/** The ratings files that a path stands for. */
export interface FoundFiles {
  readonly folder: string;
  /** Files to read, apart from the responses.csv of an export. */
  readonly paths: readonly string[];
  /** Set in an export: whether the path stands for all of it, or for one of webMUSHRA's files. */
  readonly exported?: 'whole' | 'part';
}

function present(folder: string, names: readonly string[]): string[] {
  return names.map((name) => join(folder, name)).filter(existsSync);
}

/** Other programs may write a responses.csv too, but not with this column. */
function isExport(folder: string): boolean {
  return decodeText(startOf(join(folder, exportNames.responses))).text.includes('times_saved');
}

/** webMUSHRA keeps a folder for each test inside its results folder. */
function filesInFolder(folder: string): FoundFiles {
  const paths = present(folder, tableNames);
  if (isExport(folder)) return { folder, paths, exported: 'whole' };
  if (paths.length > 0) return { folder, paths };
  const tests = readdirSync(folder)
    .map((name) => join(folder, name))
    .filter((path) => present(path, tableNames).length > 0);
  if (tests.length === 1) return filesInFolder(tests[0]);
  throw new UserError(
    tests.length > 1
      ? `${folder}: it holds the results of ${tests.length} tests. Name one, such as ${tests[0]}.`
      : `${folder}: it holds neither study.yaml nor ${tableNames.join(', ')}. Name the ratings files themselves.`,
  );
}

export function findFiles(path: string): FoundFiles {
  try {
    if (statSync(path).isDirectory()) return filesInFolder(path);
  } catch (error) {
    throw explainSystemError(error, path);
  }
  const [folder, name] = [dirname(path), basename(path)];
  const isTable = tableNames.includes(name);
  const isOwn = name === exportNames.responses || name === exportNames.listeners;
  if (!isExport(folder) || !(isTable || isOwn)) return { folder, paths: [path] };
  return isTable
    ? { folder, paths: [path], exported: 'part' }
    : { folder, paths: [], exported: 'whole' };
}
