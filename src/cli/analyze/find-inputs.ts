import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { explainSystemError } from '../../lib/files/system-error.ts';
import { planFileName, trialFileNames } from '../../lib/results/file-names.ts';
import { UserError } from '../../lib/user-error.ts';

function resultFilesIn(folder: string): string[] {
  return trialFileNames.map((name) => join(folder, name)).filter(existsSync);
}

/** webMUSHRA keeps a folder for each test inside its results folder. */
function filesInFolder(folder: string): string[] {
  if (resultFilesIn(folder).length > 0) return resultFilesIn(folder);
  const tests = readdirSync(folder)
    .map((name) => join(folder, name))
    .filter((path) => resultFilesIn(path).length > 0);
  if (tests.length === 1) return resultFilesIn(tests[0]);
  throw new UserError(
    tests.length > 1
      ? `${folder}: it holds the results of ${tests.length} tests. Name one, such as ${tests[0]}.`
      : `${folder}: it holds neither study.yaml nor ${trialFileNames.join(', ')}. Name the ratings files themselves.`,
  );
}

/** The ratings files that a path stands for. */
export function ratingsFilesAt(path: string): string[] {
  try {
    return statSync(path).isDirectory() ? filesInFolder(path) : [path];
  } catch (error) {
    throw explainSystemError(error, path);
  }
}

/** The plans that `export` left beside these files. */
export function plansBeside(files: readonly string[]): string[] {
  return [...new Set(files.map((file) => join(dirname(file), planFileName)))].filter(existsSync);
}
