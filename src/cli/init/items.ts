import { basename, join, parse, resolve } from 'node:path';
import { referenceName } from '../../lib/pages/shared/trial-fields.ts';
import { studyLimits } from '../../lib/contract/limits.ts';
import { UserError } from '../../lib/user-error.ts';
import type { AudioFolder } from './find-audio.ts';

/** One excerpt in all its conditions. Paths are relative to the study, with forward slashes. */
export interface Item {
  readonly id: string;
  readonly reference: string;
  readonly stimuli: ReadonlyMap<string, string>;
}

/** Names for the reference, from the surest to the least sure. */
const referencePatterns = [
  /^reference$/i,
  /^(ref|orig|original)$/i,
  /(^|[\W_])ref(erence)?($|[\W_])/i,
];

/** Files by condition. `drums/drums_opus.wav` is `opus`, so that conditions agree across items. */
function conditionsOf({ path, fileNames }: AudioFolder, place: string): Map<string, string> {
  const item = basename(resolve(place));
  const conditions = new Map<string, string>();
  for (const fileName of fileNames) {
    const { name } = parse(fileName);
    const hasPrefix = name.startsWith(item) && /^[ _.-]./.test(name.slice(item.length));
    const condition = (hasPrefix ? name.slice(item.length + 1) : name).normalize();
    const rival = conditions.get(condition);
    if (rival) {
      throw new UserError(
        `${place}: ${basename(rival)} and ${fileName} are both the condition "${condition}". Remove or rename one.`,
      );
    }
    conditions.set(condition, [...path, fileName].join('/'));
  }
  return conditions;
}

function findReference(conditions: ReadonlyMap<string, string>, chosen: string | undefined) {
  const entries = [...conditions];
  const matches = chosen
    ? entries.filter(([name, file]) => [name, basename(file)].includes(chosen.normalize()))
    : referencePatterns
        .map((pattern) => entries.filter(([name]) => pattern.test(name)))
        .find((found) => found.length > 0);
  return matches?.length === 1 ? matches[0] : undefined;
}

function itemOf(root: string, folder: AudioFolder, id: string, chosen: string | undefined): Item {
  const place = join(root, ...folder.path);
  const stimuli = conditionsOf(folder, place);
  const found = findReference(stimuli, chosen);
  if (!found) {
    const names = [...stimuli.keys()].slice(0, 12).join(', ');
    const cause = chosen ? `"${chosen}" is not among` : 'it is unclear which is the reference of';
    throw new UserError(
      `${place}: ${cause} its conditions (${names}). Call its file reference.wav, or name it with --reference.`,
    );
  }
  stimuli.delete(found[0]);
  if (stimuli.has(referenceName)) {
    throw new UserError(
      `${place}: "${referenceName}" is kept for the hidden reference. Rename that file.`,
    );
  }
  if (stimuli.size === 0 || stimuli.size > studyLimits.stimuliOnPage) {
    throw new UserError(
      `${place}: it has ${stimuli.size} files beside the reference. Give it 1 to ${studyLimits.stimuliOnPage}, or move it away.`,
    );
  }
  return { id, reference: found[1], stimuli };
}

function warnOfMissingConditions(items: readonly Item[], warn: (message: string) => void): void {
  const conditions = [...new Set(items.flatMap(({ stimuli }) => [...stimuli.keys()]))];
  for (const { id, stimuli } of items) {
    const missing = conditions.filter((condition) => !stimuli.has(condition));
    const more = missing.length > 5 ? ', …' : '';
    if (missing.length > 0) {
      warn(`${id} lacks ${missing.slice(0, 5).join(', ')}${more}, which other items have.`);
    }
  }
}

export function itemsOf(
  root: string,
  found: readonly AudioFolder[],
  chosenReference: string | undefined,
  warn: (message: string) => void,
): Item[] {
  if (found.length === 0) {
    throw new UserError(
      `${root}: it holds no WAV, FLAC, AIFF, MP3 or Ogg files. Give each item a folder, as in drums/reference.wav and drums/codec-a.wav.`,
    );
  }
  const folders = found.length > 1 ? found.filter(({ path }) => path.length > 0) : found;
  if (folders.length < found.length) warn(`the audio directly in ${root} belongs to no item.`);

  const shortIds = folders.map(({ path }) => basename(resolve(root, ...path)));
  const areDistinct = new Set(shortIds).size === shortIds.length;
  const items = folders.map((folder, index) =>
    itemOf(root, folder, areDistinct ? shortIds[index] : folder.path.join('/'), chosenReference),
  );
  warnOfMissingConditions(items, warn);
  return items;
}
