import type { Audio } from '../audio/audio.ts';
import { amplify, gainOfDb, peakCeilingDb, peakOf } from '../audio/gain.ts';
import { resample } from '../audio/resample.ts';
import type { Reverb } from './reverb.ts';
import { reverberate } from '../network/kernel/reverberate.ts';

/**
 * Plays each channel of a recording through the reverb, at the network's sample rate. The result
 * is turned down by `gainDb` if it would otherwise come near clipping.
 */
export function renderRecording(reverb: Reverb, dry: Audio, samples: number) {
  const { sampleRate, channels } = resample(dry, reverb.network.sampleRate);
  const wet = {
    sampleRate,
    channels: channels.map((input) => reverberate(reverb, samples, input)),
  };
  const gain = Math.min(1, gainOfDb(peakCeilingDb) / peakOf(wet));
  return { audio: gain < 1 ? amplify(wet, gain) : wet, gainDb: 20 * Math.log10(gain) };
}
