import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { explainSystemError } from '../../lib/files/system-error.ts';
import { UserError } from '../../lib/user-error.ts';

export interface AudioFolder {
  /** The names of the folders that lead to it; none for the study's own folder. */
  readonly path: readonly string[];
  readonly fileNames: readonly string[];
}

const audioName = /\.(wav|flac|aiff?|aifc|mp3|og[ag]|opus)$/i;
const otherAudioName = /\.(m4a|aac|wma|caf|w64)$/i;
/** A study's paths are trimmed, and a backslash in them separates folders. */
const unwritableName = /^\s|[\\\p{Cc}]/u;
const maxDepth = 4;
const maxEntries = 50_000;
const naturalOrder = new Intl.Collator('en', { numeric: true }).compare;

function entriesOf(folder: string) {
  try {
    return readdirSync(folder)
      .filter((name) => !/^(\.|node_modules$|__MACOSX$)/.test(name))
      .sort(naturalOrder)
      .map((name) => {
        const isFolder = statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory();
        return { name, isFolder };
      });
  } catch (error) {
    throw explainSystemError(error, folder);
  }
}

/** Every folder that holds audio, in natural order: item2 comes before item10. */
export function findAudioFolders(root: string, warn: (message: string) => void): AudioFolder[] {
  let entryCount = 0;

  function search(path: readonly string[]): AudioFolder[] {
    const entries = entriesOf(join(root, ...path));
    entryCount += entries.length;
    if (entryCount > maxEntries) {
      throw new UserError(
        `${root}: it holds over ${maxEntries} files. Name the audio's own folder.`,
      );
    }
    const fileNames: string[] = [];
    const below: AudioFolder[] = [];
    for (const { name, isFolder } of entries) {
      const leaveOut = (reason: string) =>
        warn(`${join(root, ...path, name)} is left out: ${reason}`);
      if (!isFolder && !audioName.test(name)) {
        if (otherAudioName.test(name)) leaveOut('convert it to WAV, FLAC or AIFF.');
      } else if (unwritableName.test(name)) {
        leaveOut('rename it without backslashes, control characters or a leading space.');
      } else if (!isFolder) fileNames.push(name);
      else if (path.length < maxDepth) below.push(...search([...path, name]));
      else leaveOut(`it is more than ${maxDepth} folders deep.`);
    }
    return fileNames.length > 0 ? [{ path, fileNames }, ...below] : below;
  }

  return search([]);
}
