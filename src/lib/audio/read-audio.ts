import type { Audio } from '../../../stimuli-gen/audio/audio.ts';
import { decodeAudio } from '../../../stimuli-gen/audio/decode.ts';
import { blaming, readInput, type InputLimit } from '../files/read-input.ts';

export const audioFileLimit: InputLimit = { kind: 'an audio file', maxMegabytes: 400 };

/** Reads a WAV, FLAC or AIFF file. */
export function readAudio(file: string): Promise<Audio> {
  return blaming(file, () => decodeAudio(readInput(file, audioFileLimit)));
}
