import { randomBytes } from 'node:crypto';
import { lstatSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { counted, listOf } from '../../../analysis/text/index.ts';
import { explainSystemError } from '../../lib/files/system-error.ts';
import { writeOutputs, type FileContent } from '../../lib/files/write-output.ts';
import { draftStudy, schemaFileName, type CompletionCodes } from './draft-study.ts';
import { exampleSounds } from './example/sounds.ts';
import { findAudioFolders } from './find-audio.ts';
import { conditionsOf, itemsOf } from './items.ts';
import { studyJsonSchema } from '../../lib/study/json-schema.ts';
import { studyName } from '../../lib/study/locations.ts';
import { UserError } from '../../lib/user-error.ts';
import { say, warn } from '../../lib/terminal.ts';

export interface InitFlags {
  readonly reference?: string;
  readonly remote?: boolean;
  readonly example?: boolean;
}

function writeStudy(folder: string, files: readonly (readonly [string, FileContent])[]): void {
  writeOutputs(folder, [
    [schemaFileName, `${JSON.stringify(studyJsonSchema(), null, 2)}\n`],
    ...files,
  ]);
}

function refuseExisting(file: string, cure: string): void {
  try {
    if (!lstatSync(file, { throwIfNoEntry: false })) return;
  } catch (error) {
    throw explainSystemError(error, file);
  }
  throw new UserError(`${file}: it exists already. ${cure}`);
}

function asArgument(folder: string): string {
  return /\s/.test(folder) ? `"${folder}"` : folder;
}

function writeExample(folder: string): void {
  const study = createRequire(import.meta.url).resolve('#package/src/cli/init/example/study.yaml');
  const files = [[studyName, readFileSync(study)] as const, ...exampleSounds()];
  for (const [path] of files)
    refuseExisting(join(folder, path), 'Name a new folder for the example.');
  writeStudy(folder, files);
  say(`Wrote ${join(folder, studyName)}, with a page for each method, and its sounds.`);
  say(`To take it, run: colorless serve ${asArgument(folder)}`);
}

/** Drawn at random, as anybody who could guess a code could claim the pay without listening. */
function newCodes(): CompletionCodes {
  const draw = () => `C${randomBytes(4).toString('hex').toUpperCase()}`;
  return { finished: draw(), screenedOut: draw() };
}

function writeDraft(folder: string, { reference, remote }: InitFlags): void {
  const audioFolders = findAudioFolders(folder, warn);
  const studyFile = join(folder, studyName);
  refuseExisting(studyFile, 'Edit it, or move it away for a new draft.');
  const items = itemsOf(folder, audioFolders, reference, warn);
  const draft = draftStudy(basename(resolve(folder)), items, remote ? newCodes() : undefined);
  writeStudy(folder, [[studyName, draft]]);
  say(
    `Drafted ${studyFile} with ${counted(items.length, 'trial')}: ${listOf(items.map(({ id }) => id))}.`,
  );
  say(`They compare ${listOf(conditionsOf(items))} with references such as ${items[0].reference}.`);
  say(`Edit its texts, then run: colorless check ${asArgument(folder)}`);
}

export function init(folder: string, flags: InitFlags): void {
  if (flags.example) writeExample(folder);
  else writeDraft(folder, flags);
}
