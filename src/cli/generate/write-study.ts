import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../../lib/files/sha256.ts';
import { warn } from '../../lib/terminal.ts';
import { writeOutputs, type FileContent } from '../../lib/files/write-output.ts';
import { removeStaleAudio } from './study-folder.ts';
import { studyName } from '../../lib/study/locations.ts';
import {
  checksumOfFile,
  formatRecord,
  readIfPresent,
  recordName,
  type Origin,
  type StudyRecord,
} from './study-record.ts';
import { pendingFolder } from '../../lib/acoustics/train-missing.ts';

type File = readonly [path: string, content: FileContent];

interface StudyFiles {
  readonly studyText: string;
  /** All else, made one at a time as it is written. */
  readonly files: Iterable<File>;
  /** The start of generated.json. */
  readonly facts: Origin;
}

/** The user's edits stay in place if the new study file says what the old one did, else in a copy. */
function studyFileUpdates(folder: string, text: string, earlier?: StudyRecord): File[] {
  const present = readIfPresent(join(folder, studyName));
  const generatedSum = earlier?.files[studyName];
  if (!present || sha256(present) === generatedSum) return [[studyName, text]];
  if (sha256(text) === generatedSum) return [];
  let copy = 'study-edited.yaml';
  for (let count = 2; existsSync(join(folder, copy)); count++) copy = `study-edited-${count}.yaml`;
  warn(`${join(folder, studyName)} had been edited. That version is kept as ${copy}.`);
  return [
    [copy, present],
    [studyName, text],
  ];
}

/** Writes all or nothing, and study.yaml last, so that its presence means a complete study. */
export function writeStudy(
  folder: string,
  { studyText, files, facts }: StudyFiles,
  earlier?: StudyRecord,
): void {
  const sums: Record<string, string> = { [studyName]: sha256(studyText) };
  function* changedFiles(): Generator<File> {
    for (const [path, content] of files) {
      sums[path] = sha256(content);
      if (checksumOfFile(join(folder, path)) !== sums[path]) yield [path, content];
    }
    yield [recordName, formatRecord({ ...facts, files: sums })];
    yield* studyFileUpdates(folder, studyText, earlier);
  }
  writeOutputs(folder, changedFiles());
  if (earlier) removeStaleAudio(folder, earlier, new Set(Object.keys(sums)));
  rmSync(join(folder, pendingFolder), { recursive: true, force: true });
}
