import { decodeAudio, type Audio } from '../../../stimuli-gen/audio/index.ts';
import { withFileInErrors, readInput, type InputLimit } from './read-input.ts';

export const audioFileLimit: InputLimit = { kind: 'an audio file', maxMegabytes: 400 };

/** Reads a WAV, FLAC or AIFF file. */
export function readAudio(file: string): Promise<Audio> {
  return withFileInErrors(file, () => decodeAudio(readInput(file, audioFileLimit)));
}
