import { join } from 'node:path';
import { listOf } from '../../../analysis/text/index.ts';
import { referenceName } from '../../lib/pages/shared/trial-fields.ts';
import { studyLimits } from '../../lib/contract/limits.ts';
import { UserError } from '../../lib/user-error.ts';
import type { AudioFolder } from './find-audio.ts';
import { filesByName, findReference, foldersByName } from './item-names.ts';

/** One excerpt in all its conditions. Paths are relative to the study, with forward slashes. */
export interface Item {
  readonly id: string;
  readonly reference: string;
  readonly stimuli: ReadonlyMap<string, string>;
}

type Folders = ReadonlyMap<string, AudioFolder>;
type Warn = (message: string) => void;

function checked(item: Item, place: string): Item {
  const { stimuli } = item;
  if (stimuli.has(referenceName)) {
    throw new UserError(
      `${place}: "${referenceName}" is kept for the hidden reference. Rename that condition.`,
    );
  }
  if (stimuli.size === 0 || stimuli.size > studyLimits.stimuliOnPage) {
    throw new UserError(
      `${place}: it has ${stimuli.size} files beside the reference. Give it 1 to ${studyLimits.stimuliOnPage}, or move it away.`,
    );
  }
  return item;
}

/** The layout `drums/reference.wav`, `drums/opus.wav`. */
function itemsFromFolders(root: string, folders: Folders, chosen: string | undefined): Item[] {
  return [...folders].map(([id, folder]) => {
    const place = join(root, ...folder.path);
    const stimuli = filesByName(root, folder, 'condition');
    const name = findReference(stimuli, chosen);
    const reference = name === undefined ? undefined : stimuli.get(name);
    if (name === undefined || reference === undefined) {
      const names = [...stimuli.keys()].slice(0, 12).join(', ');
      const cause = chosen ? `"${chosen}" is not among` : 'it is unclear which is the reference of';
      throw new UserError(
        `${place}: ${cause} its conditions (${names}). Call its file reference.wav, or name it with --reference. If each folder is a condition, name the reference's folder.`,
      );
    }
    stimuli.delete(name);
    return checked({ id, reference, stimuli }, place);
  });
}

/** The layout `reference/drums.wav`, `opus/drums.wav`, as a batch of codecs or models writes it. */
function itemsAcrossFolders(root: string, folders: Folders, reference: string, warn: Warn): Item[] {
  const files = new Map([...folders].map(([name, one]) => [name, filesByName(root, one, 'item')]));
  const references = files.get(reference) ?? new Map<string, string>();
  files.delete(reference);
  const leaveOut = (paths: readonly string[], reason: string) => {
    if (paths.length > 0) warn(`left out, as ${reason}: ${listOf(paths)}.`);
  };
  const strays = [...files.values()]
    .flatMap((own) => [...own])
    .filter(([id]) => !references.has(id));
  leaveOut(
    strays.map(([, path]) => path),
    `no file in "${reference}" has the same name`,
  );

  const items = [...references].map(([id, path]) => {
    const stimuli = [...files].flatMap(([condition, own]) => {
      const file = own.get(id);
      return file ? [[condition, file] as const] : [];
    });
    return { id, reference: path, stimuli: new Map(stimuli) };
  });
  const matched = items.filter(({ stimuli }) => stimuli.size > 0);
  if (matched.length === 0) {
    throw new UserError(
      `${root}: no file in "${reference}" has a namesake in another folder. Give an item the same name in each, as in ${reference}/drums.wav and codec-a/drums.wav.`,
    );
  }
  leaveOut(
    items.filter(({ stimuli }) => stimuli.size === 0).map((item) => item.reference),
    'no other folder has a file of the same name',
  );
  return matched.map((item) => checked(item, join(root, item.reference)));
}

/** The folder that holds the references, if the folders are conditions and not items. */
function referenceFolder(root: string, folders: Folders, chosen: string | undefined) {
  const name = findReference(new Map([...folders.keys()].map((key) => [key, key])), chosen);
  const holdsReference = (folder: AudioFolder) =>
    findReference(filesByName(root, folder, 'item'), chosen) !== undefined;
  return name === undefined || [...folders.values()].every(holdsReference) ? undefined : name;
}

export function conditionsOf(items: readonly Item[]): string[] {
  return [...new Set(items.flatMap(({ stimuli }) => [...stimuli.keys()]))];
}

function warnOfMissingConditions(items: readonly Item[], warn: Warn): void {
  const conditions = conditionsOf(items);
  for (const { id, stimuli } of items) {
    const missing = conditions.filter((condition) => !stimuli.has(condition));
    if (missing.length > 0) warn(`${id} lacks ${listOf(missing, 6)}, which other items have.`);
  }
}

export function itemsOf(
  root: string,
  found: readonly AudioFolder[],
  chosenReference: string | undefined,
  warn: Warn,
): Item[] {
  if (found.length === 0) {
    throw new UserError(
      `${root}: it holds no WAV, FLAC, AIFF, MP3 or Ogg files. Give each item a folder, as in drums/reference.wav and drums/codec-a.wav.`,
    );
  }
  const inFolders = found.length > 1 ? found.filter(({ path }) => path.length > 0) : found;
  if (inFolders.length < found.length) warn(`the audio directly in ${root} belongs to no item.`);

  const folders = foldersByName(root, inFolders);
  const reference = referenceFolder(root, folders, chosenReference);
  const items =
    reference === undefined
      ? itemsFromFolders(root, folders, chosenReference)
      : itemsAcrossFolders(root, folders, reference, warn);
  warnOfMissingConditions(items, warn);
  return items;
}
