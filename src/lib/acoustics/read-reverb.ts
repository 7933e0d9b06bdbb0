import {
  checkT60,
  designReverb,
  matchWarnings,
  type Decay,
  type Reverb,
} from '../../../stimuli-gen/reverb/index.ts';
import { warn } from '../terminal.ts';
import { withFileInErrors } from '../files/read-input.ts';
import { readNetwork } from './read-network.ts';
import { readRoomDecay } from './read-room.ts';

/** What render and convert are told about the decay. */
export interface DecayFlags {
  readonly t60?: number | readonly number[];
  readonly room?: string;
}

/** A network file with the decay that the flags ask for, or else none. */
export async function readReverb(
  file: string,
  { t60 = Infinity, room }: DecayFlags,
): Promise<{ reverb: Reverb; decay: Decay }> {
  checkT60(t60, '--t60');
  const network = readNetwork(file);
  const decay = room === undefined ? ({ t60 } as Decay) : await readRoomDecay(room);
  const reverb = await withFileInErrors(file, () => designReverb(network, decay));
  matchWarnings(reverb.match).forEach((warning) => warn(warning));
  return { reverb, decay };
}
