import type { Audio } from './audio.ts';

/** The highest peak that we let a sound reach, which leaves a converter room between samples. */
export const peakCeilingDb = -1;

export function gainOfDb(db: number): number {
  return 10 ** (db / 20);
}

export function peakOf({ channels }: Audio): number {
  let peak = 0;
  for (const samples of channels) {
    for (let n = 0; n < samples.length; n++) peak = Math.max(peak, Math.abs(samples[n]));
  }
  return peak;
}

export function amplify({ sampleRate, channels }: Audio, gain: number): Audio {
  return { sampleRate, channels: channels.map((samples) => samples.map((value) => value * gain)) };
}

export function energyOf(samples: Float32Array): number {
  return samples.reduce((sum, value) => sum + value * value, 0);
}
