import type { Network } from '../../../stimuli-gen/network/index.ts';
import {
  checkT60,
  designReverb,
  designStereo,
  reverbWarnings,
  type Decay,
  type Reverb,
} from '../../../stimuli-gen/reverb/index.ts';
import { warn } from '../terminal.ts';
import { withFileInErrors } from '../files/read-input.ts';
import { readRoomDecay } from './read-room.ts';

/** What render and convert are told about the reverb. */
export interface ReverbFlags {
  readonly t60?: number | readonly number[];
  readonly room?: string;
  readonly stereo?: boolean;
}

/** The decay that the flags ask for, or else none. */
export async function readDecay({ t60 = Infinity, room }: ReverbFlags): Promise<Decay> {
  checkT60(t60, '--t60');
  return room === undefined ? ({ t60 } as Decay) : readRoomDecay(room);
}

/** The network of `file` with a decay: one output, or a left and a right one. */
export function designOutputs(
  file: string,
  network: Network,
  decay: Decay,
  stereo = false,
): Promise<Reverb[]> {
  return withFileInErrors(file, () => {
    const mono = designReverb(network, decay);
    const { outputs, warnings } = stereo ? designStereo(mono) : { outputs: [mono], warnings: [] };
    for (const warning of [...reverbWarnings(mono), ...warnings]) warn(warning);
    return outputs;
  });
}
