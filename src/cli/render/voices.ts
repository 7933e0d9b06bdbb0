import { convolve } from '../../../stimuli-gen/audio/index.ts';
import { reverberate } from '../../../stimuli-gen/network/index.ts';
import {
  earlyWarnings,
  responseSamples,
  withEarlySound,
  type Reverb,
  type Voice,
} from '../../../stimuli-gen/reverb/index.ts';
import { readNetwork } from '../../lib/acoustics/read-network.ts';
import { designOutputs, readDecay, type ReverbFlags } from '../../lib/acoustics/read-reverb.ts';
import { readEarlySounds } from '../../lib/acoustics/read-room.ts';
import { warn } from '../../lib/terminal.ts';

export interface VoiceFlags extends ReverbFlags {
  /** How much of the room to take, in milliseconds, or true for the default. */
  readonly early?: number | true;
}

/** What plays each output, and the reverb behind the first. */
export async function readVoices(
  file: string,
  flags: VoiceFlags,
): Promise<{ reverb: Reverb; voices: Voice[] }> {
  const { room, early, stereo } = flags;
  const network = readNetwork(file);
  if (room === undefined || early === undefined) {
    const outputs = await designOutputs(file, network, await readDecay(flags), stereo);
    const voices = outputs.map(
      (output): Voice =>
        (input, samples) =>
          reverberate(output, samples, input),
    );
    return { reverb: outputs[0], voices };
  }

  const sounds = await readEarlySounds(room, network.sampleRate, early, stereo ? 2 : 1);
  const outputs = await designOutputs(file, network, sounds[0].lateDecay, stereo);
  const voices = outputs.map((output, channel): Voice => {
    const sound = sounds[channel] ?? sounds[0];
    const response = withEarlySound(
      reverberate(output, responseSamples(network, output.decay)),
      sound,
    );
    earlyWarnings(response, sound).forEach((warning) => warn(warning));
    return (input) => convolve(input, response);
  });
  return { reverb: outputs[0], voices };
}
