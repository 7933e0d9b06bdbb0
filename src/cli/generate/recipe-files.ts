import { dirname, isAbsolute, join } from 'node:path';
import { parseRecipe, type Recipe, type RecipeFiles } from '../../../stimuli-gen/recipe/index.ts';
import { readAudio } from '../../lib/files/read-audio.ts';
import { readDocument } from '../../lib/files/read-document.ts';
import { readNetworkFile } from '../../lib/acoustics/read-network.ts';
import { readEarlySounds, readRoomDecay } from '../../lib/acoustics/read-room.ts';

export function readRecipe(file: string | undefined): Recipe {
  if (file === undefined) return parseRecipe({});
  return readDocument(file, { kind: 'a recipe', maxMegabytes: 1 }, parseRecipe);
}

/** Opens files from the recipe's folder. `opened` leads from each path as written to its file. */
export function filesBeside(recipeFile = '.'): RecipeFiles & { opened: Map<string, string> } {
  const opened = new Map<string, string>();
  const locate = (path: string) => {
    const portable = path.replaceAll('\\', '/');
    const file = isAbsolute(portable) ? portable : join(dirname(recipeFile), portable);
    opened.set(path, file);
    return file;
  };
  return {
    opened,
    network: (path) =>
      readNetworkFile(locate(path), (name) => locate(path.replace(/[^\\/]*$/, name))).network,
    room: (path) => readRoomDecay(locate(path)),
    earlySound: async (path, sampleRate, early) =>
      (await readEarlySounds(locate(path), sampleRate, early, 1))[0],
    recording: (path) => readAudio(locate(path)),
  };
}
