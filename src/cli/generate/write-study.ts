import { existsSync, rmSync } from 'node:fs';
import { join, parse } from 'node:path';
import { sha256 } from '../../lib/files/sha256.ts';
import { warn } from '../../lib/terminal.ts';
import { writeManyOutputs, type FileContent } from '../../lib/files/write-output.ts';
import { metricsName, removeStaleAudio } from './study-folder.ts';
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
  readonly metricsText: string;
  /** The other files, made one at a time as it is written. */
  readonly files: Iterable<File>;
  /** What generated.json records besides the files' checksums. */
  readonly facts: Origin;
}

/** The user's edits stay in place if the new file says what the old one did, else in a copy. */
function keepingEdits(folder: string, file: string, text: string, earlier?: StudyRecord): File[] {
  const present = readIfPresent(join(folder, file));
  const generatedSum = earlier?.files[file];
  if (!present || sha256(present) === generatedSum) return [[file, text]];
  if ([generatedSum, sha256(present)].includes(sha256(text))) return [];
  const { name, ext } = parse(file);
  let copy = `${name}-edited${ext}`;
  for (let count = 2; existsSync(join(folder, copy)); count++)
    copy = `${name}-edited-${count}${ext}`;
  warn(`${join(folder, file)} had been edited. That version is kept as ${copy}.`);
  return [
    [copy, present],
    [file, text],
  ];
}

/** Writes all or nothing, and study.yaml last, so that its presence means a complete study. */
export async function writeStudy(
  folder: string,
  { studyText, metricsText, files, facts }: StudyFiles,
  earlier?: StudyRecord,
): Promise<void> {
  const sums: Record<string, string> = {
    [studyName]: sha256(studyText),
    [metricsName]: sha256(metricsText),
  };
  function* changedFiles(): Generator<File> {
    for (const [path, content] of files) {
      sums[path] = sha256(content);
      if (checksumOfFile(join(folder, path)) !== sums[path]) yield [path, content];
    }
    yield* keepingEdits(folder, metricsName, metricsText, earlier);
    yield [recordName, formatRecord({ ...facts, files: sums })];
    yield* keepingEdits(folder, studyName, studyText, earlier);
  }
  await writeManyOutputs(folder, changedFiles());
  if (earlier) removeStaleAudio(folder, earlier, new Set(Object.keys(sums)));
  rmSync(join(folder, pendingFolder), { recursive: true, force: true });
}
