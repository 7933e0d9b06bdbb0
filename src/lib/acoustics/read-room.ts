import { counted } from '../../../analysis/text/index.ts';
import { measureRoom } from '../../../stimuli-gen/measure/index.ts';
import {
  defaultEarlyS,
  earlySoundsOf,
  roomDecay,
  type BandDecay,
  type EarlySound,
} from '../../../stimuli-gen/reverb/index.ts';
import { say, warn } from '../terminal.ts';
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

/** The first sound of each of a room's first channels. `early` is its milliseconds, or true. */
export async function readEarlySounds(
  file: string,
  sampleRate: number,
  early: number | true,
  count: number,
): Promise<EarlySound[]> {
  const { audio } = await readRoom(file);
  const channels = audio.channels
    .filter((samples) => samples.some((value) => value !== 0))
    .slice(0, count);
  const seconds = early === true ? defaultEarlyS({ ...audio, channels }) : early / 1000;
  const sounds = await withFileInErrors(file, () =>
    earlySoundsOf({ ...audio, channels }, sampleRate, seconds),
  );
  const part =
    audio.channels.length > count
      ? `, from ${counted(channels.length, 'channel')} of ${audio.channels.length}`
      : '';
  say(`${file}: its first ${Math.round(1000 * seconds)} ms come before the tail${part}.`);
  for (const warning of sounds[0].warnings) warn(`${file}: ${warning}`);
  return sounds;
}
