import { measureRoom } from '../../../stimuli-gen/measure/room/measure-room.ts';
import type { BandDecay } from '../../../stimuli-gen/network/decay/decay.ts';
import { roomDecay } from '../../../stimuli-gen/network/decay/room-decay.ts';
import { warn } from '../terminal.ts';
import { readAudio } from '../audio/read-audio.ts';
import { blaming } from '../files/read-input.ts';

export async function readRoom(file: string) {
  const audio = await readAudio(file);
  return { audio, room: await blaming(file, () => measureRoom(audio)) };
}

/** A room as a target to match, with a warning for each band that is in doubt. */
export async function readRoomDecay(file: string): Promise<BandDecay> {
  const { decay, warnings } = roomDecay((await readRoom(file)).room);
  for (const warning of warnings) warn(`${file}: ${warning}`);
  return decay;
}
