import type { Audio } from '../../audio/audio.ts';
import { channelPeak, gainOfDb, peakOf } from '../../audio/gain.ts';
import { shifted } from '../../audio/shift.ts';
import { meanOf } from './envelope.ts';

/** ISO 3382: a response starts where it first comes within 20 dB of its peak. */
const onsetDb = -20;
/** Noise is told from the onset by lying below this many times its own RMS. */
const noiseCrestFactor = 6;

/** The sample at which a response without noise starts. */
export function onsetOf(samples: Float32Array): number {
  const threshold = channelPeak(samples) * gainOfDb(onsetDb);
  return samples.findIndex((value) => Math.abs(value) >= threshold);
}

/** Where the last sound ends: zeros after it would pass for a noise floor. */
function soundEnd({ channels }: Audio): number {
  return Math.max(...channels.map((samples) => samples.findLastIndex((value) => value !== 0) + 1));
}

/** The response from `leadS` before its onset to its last sound, without DC offset or silent channels. */
export function trimResponse(audio: Audio, leadS = 0): { response: Audio; onsetS: number } {
  const { sampleRate } = audio;
  const end = soundEnd(audio);
  const tail = Math.floor(0.9 * end);
  const sounding = audio.channels.filter((samples) => samples.some((value) => value !== 0));
  const channels = sounding.map((samples) => {
    const offset = meanOf(samples, tail, end);
    const centred = samples.slice(0, end);
    for (let n = 0; n < end; n++) centred[n] -= offset;
    return centred;
  });
  const tailPowers = channels.map((samples) => samples.subarray(tail).map((value) => value ** 2));
  const noiseRms = Math.sqrt(Math.max(...tailPowers.map((p) => meanOf(p, 0, p.length))));
  const peak = peakOf({ sampleRate, channels });
  const threshold = Math.max(
    peak * gainOfDb(onsetDb),
    Math.min(peak / 2, noiseCrestFactor * noiseRms),
  );
  const onsets = channels.map((samples) => samples.findIndex((x) => Math.abs(x) >= threshold));
  const onset = Math.min(end, ...onsets.filter((index) => index >= 0));
  const start = onset - Math.round(leadS * sampleRate);
  return {
    response: {
      sampleRate,
      channels: channels.map((samples) =>
        start < 0 ? shifted(samples, -start, end - start) : samples.subarray(start),
      ),
    },
    onsetS: onset / sampleRate,
  };
}
