import { decodeAudio, type Audio, type DecodedAudio } from '../../../stimuli-gen/audio/index.ts';
import { warnOnce } from '../terminal.ts';
import { withFileInErrors, readInput, type InputLimit } from './read-input.ts';

export const audioFileLimit: InputLimit = { kind: 'an audio file', maxMegabytes: 400 };

export function decodeAudioFile(file: string): Promise<DecodedAudio> {
  return withFileInErrors(file, () => decodeAudio(readInput(file, audioFileLimit)));
}

/** Reads an audio file, with a warning if it was coded with loss. */
export async function readAudio(file: string): Promise<Audio> {
  const { lossy, ...audio } = await decodeAudioFile(file);
  if (lossy) warnOnce(`${file}: it is ${lossy.codec}, which is lossy. Prefer the original.`);
  return audio;
}
