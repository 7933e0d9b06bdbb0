import type { Audio } from '../audio/audio.ts';
import { amplify, gainOfDb, peakCeilingDb, peakOf } from '../audio/gain.ts';
import { resample, resampledLength } from '../audio/resample.ts';
import { shifted } from '../audio/shift.ts';

/** What one output of a reverb makes of `input`. Only the first `samples` of it are used. */
export type Voice = (input: Float32Array, samples: number) => Float32Array;

export const maxPredelayMs = 1000;

export interface Mix {
  readonly dryGain: number;
  readonly wetGain: number;
  readonly predelayS: number;
}

function averaged({ sampleRate, channels }: Audio): Audio {
  const sum = (n: number) => channels.reduce((total, samples) => total + samples[n], 0);
  return { sampleRate, channels: [channels[0].map((_, n) => sum(n) / channels.length)] };
}

/**
 * Plays a recording through a reverb that runs at `reverbRate`. One voice serves each channel on
 * its own; two make left and right of the channels' mean. The result has the recording's rate, and
 * the dry sound is never resampled.
 */
export function renderRecording(
  voices: readonly Voice[],
  reverbRate: number,
  dry: Audio,
  { dryGain, wetGain, predelayS }: Mix,
  samples: number,
): Audio {
  const { sampleRate } = dry;
  const inputs = resample(voices.length > 1 ? averaged(dry) : dry, reverbRate).channels;
  const length = resampledLength(samples, sampleRate, reverbRate);
  const outputs = inputs.flatMap((input) => voices.map((voice) => voice(input, length)));
  const wet = resample({ sampleRate: reverbRate, channels: outputs }, sampleRate);
  const channels = wet.channels.map((output, channel) => {
    const direct = dry.channels[channel] ?? dry.channels[0];
    const late = shifted(output, Math.round(predelayS * sampleRate), samples);
    return late.map((value, n) => wetGain * value + (n < direct.length ? dryGain * direct[n] : 0));
  });
  return { sampleRate, channels };
}

/** Turns a sound down by `gainDb` if it would otherwise come near clipping. */
export function belowCeiling(audio: Audio): { audio: Audio; gainDb: number } {
  const gain = Math.min(1, gainOfDb(peakCeilingDb) / peakOf(audio));
  return { audio: gain < 1 ? amplify(audio, gain) : audio, gainDb: 20 * Math.log10(gain) };
}
