// The files that a recipe's conditions name: networks, or impulse responses.
import type { Audio } from '../audio/audio.ts';
import { peakOf } from '../audio/gain.ts';
import { resample } from '../audio/resample.ts';
import { trimResponse } from '../measure/room/trim-response.ts';
import { fieldError } from '../network/fields.ts';
import type { Network } from '../network/network.ts';
import { isAudioFile, type Recipe } from './recipe.ts';

export interface ConditionFiles {
  network(path: string): Network;
  recording(path: string): Promise<Audio>;
}

/** What those files hold, under the name of each condition. */
export interface GivenFiles {
  readonly networks: ReadonlyMap<string, readonly Network[]>;
  /** One response for each section, at the study's rate. */
  readonly responses: ReadonlyMap<string, readonly Float32Array[]>;
}

export const losslessExcerptS = 3;
/** What comes before a response's onset is kept for this long. */
const leadS = 0.005;

function readNetworks(
  name: string,
  paths: readonly string[],
  { sampleRate }: Recipe,
  files: ConditionFiles,
) {
  const networks = paths.map((path) => files.network(path));
  const stray = networks.findIndex((network) => network.sampleRate !== sampleRate);
  if (stray < 0) return networks;
  const cause = `has ${paths[stray]} at ${networks[stray].sampleRate} Hz, but the study runs at ${sampleRate} Hz.`;
  throw fieldError(['conditions', name, 'file'], `${cause} Set the recipe's sampleRate.`);
}

async function readResponses(
  name: string,
  paths: readonly string[],
  recipe: Recipe,
  files: ConditionFiles,
) {
  const { sampleRate } = recipe;
  const refusal = (fault: string) => fieldError(['conditions', name, 'file'], fault);
  const sections = Object.entries(recipe.sections);
  if (!paths.every(isAudioFile)) throw refusal('mixes networks and audio files. Give one kind.');
  if (paths.length !== 1 && paths.length !== sections.length) {
    throw refusal(
      `has ${paths.length} impulse responses. Give one, or one for each of the sections.`,
    );
  }
  const responses = [];
  for (const [index, [section, { t60 }]] of sections.entries()) {
    const path = paths[index] ?? paths[0];
    const audio = await files.recording(path);
    if (peakOf(audio) === 0)
      throw refusal(`has ${path}, which is silent. Give an impulse response.`);
    const [first] = trimResponse(audio, leadS).response.channels;
    const [response] = resample({ ...audio, channels: [first] }, sampleRate).channels;
    if (t60 === 'inf' && response.length < losslessExcerptS * sampleRate) {
      const cure = 'List a response for each section, or leave that section out.';
      throw refusal(
        `has ${path}, which is shorter than the ${losslessExcerptS} s of the section ${section}. ${cure}`,
      );
    }
    responses.push(response);
  }
  return responses;
}

export async function readGiven(recipe: Recipe, files: ConditionFiles): Promise<GivenFiles> {
  const [networks, responses] = [new Map<string, Network[]>(), new Map<string, Float32Array[]>()];
  for (const [name, condition] of Object.entries(recipe.conditions)) {
    if (!('file' in condition)) continue;
    if (condition.file.some(isAudioFile))
      responses.set(name, await readResponses(name, condition.file, recipe, files));
    else networks.set(name, readNetworks(name, condition.file, recipe, files));
  }
  return { networks, responses };
}
