// What may be done to a folder that already holds something.
import { readdirSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { studyHasRatings } from '../../lib/store/study-databases.ts';
import { holdsStudy, studyName } from '../../lib/study/locations.ts';
import { UserError } from '../../lib/user-error.ts';
import { checksumOfFile, hasOrigin, type Origin, type StudyRecord } from './study-record.ts';

export const metricsName = 'metrics.csv';
export const reportName = 'networks.html';

/** The study file and the metrics are the user's to edit, so their content does not count. */
export function isUpToDate(folder: string, record: StudyRecord, origin: Origin): boolean {
  const isIntact = ([path, sum]: [string, string]) =>
    [studyName, metricsName].includes(path) || checksumOfFile(join(folder, path)) === sum;
  return (
    holdsStudy(folder) && hasOrigin(record, origin) && Object.entries(record.files).every(isIntact)
  );
}

export function refuseIfRated(folder: string): void {
  if (!studyHasRatings(folder)) return;
  throw new UserError(
    `${folder}: this study already has ratings, so its audio is not replaced. ` +
      'Give another folder to --out, and copy networks/ there to spare the training.',
  );
}

export function refuseIfForeign(folder: string, record: StudyRecord | undefined): void {
  if (record || !holdsStudy(folder)) return;
  throw new UserError(
    `${join(folder, studyName)}: generate did not make this study, and does not replace it. Give another folder to --out.`,
  );
}

export function refuseToReplaceInputs(
  folder: string,
  paths: readonly string[],
  inputs: Iterable<string>,
): void {
  const outputs = new Set(paths.map((path) => resolve(folder, path)));
  const clash = [...inputs].find((file) => outputs.has(resolve(file)));
  if (clash) {
    throw new UserError(
      `${clash}: the study would replace this file, which it is made from. Move it, or give another folder to --out.`,
    );
  }
}

/** Removes the audio of pages that the recipe no longer has, unless it was changed since. */
export function removeStaleAudio(
  folder: string,
  earlier: StudyRecord,
  kept: ReadonlySet<string>,
): void {
  for (const [path, sum] of Object.entries(earlier.files)) {
    const file = join(folder, path);
    const isOurs = /^(audio|previews)(\/[a-z0-9-]+){1,2}\.wav$/.test(path) && !kept.has(path);
    if (!isOurs || checksumOfFile(file) !== sum) continue;
    rmSync(file);
    if (readdirSync(dirname(file)).length === 0) rmdirSync(dirname(file));
  }
}
