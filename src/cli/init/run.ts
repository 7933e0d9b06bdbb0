import { lstatSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { counted } from '../../../analysis/text/index.ts';
import { writeOutputs } from '../../lib/files/write-output.ts';
import { draftStudy, schemaFileName } from './draft-study.ts';
import { findAudioFolders } from './find-audio.ts';
import { itemsOf } from './items.ts';
import { studyJsonSchema } from '../../lib/study/json-schema.ts';
import { UserError } from '../../lib/user-error.ts';
import { say, warn } from '../../lib/terminal.ts';

export interface InitFlags {
  readonly reference?: string;
}

export function init(folder: string, { reference }: InitFlags): void {
  const audioFolders = findAudioFolders(folder, warn);
  const studyFile = join(folder, 'study.yaml');
  if (lstatSync(studyFile, { throwIfNoEntry: false })) {
    throw new UserError(
      `${studyFile}: it exists already. Edit it, or move it away for a new draft.`,
    );
  }
  const items = itemsOf(folder, audioFolders, reference, warn);
  writeOutputs(folder, [
    [schemaFileName, `${JSON.stringify(studyJsonSchema(), null, 2)}\n`],
    ['study.yaml', draftStudy(basename(resolve(folder)), items)],
  ]);
  say(`Drafted ${studyFile} with ${counted(items.length, 'trial')}.`);
  say(`Edit its texts, then run: colorless check ${/\s/.test(folder) ? `"${folder}"` : folder}`);
}
