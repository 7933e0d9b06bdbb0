import { measureRoom } from '../../../stimuli-gen/measure/index.ts';
import { roomDecay, type BandDecay } from '../../../stimuli-gen/reverb/index.ts';
import { warn } from '../terminal.ts';
import { readAudio } from '../files/read-audio.ts';
import { withFileInErrors } from '../files/read-input.ts';

export async function readRoom(file: string) {
  const audio = await readAudio(file);
  return { audio, room: await withFileInErrors(file, () => measureRoom(audio)) };
}

/** A room as a target to match, with a warning for each band that is in doubt. */
export async function readRoomDecay(file: string): Promise<BandDecay> {
  const { decay, warnings } = roomDecay((await readRoom(file)).room);
  for (const warning of warnings) warn(`${file}: ${warning}`);
  return decay;
}
