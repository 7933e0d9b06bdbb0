import type { Audio } from './audio.ts';

/** The highest peak that we let a sound reach, which leaves a converter room between samples. */
export const peakCeilingDb = -1;

export function gainOfDb(db: number): number {
  return 10 ** (db / 20);
}

export function channelPeak(samples: Float32Array): number {
  let peak = 0;
  for (let n = 0; n < samples.length; n++) {
    // Math.max is slow, so it is called only for a new peak or a NaN, which it passes on.
    if (!(Math.abs(samples[n]) <= peak)) peak = Math.max(peak, Math.abs(samples[n]));
  }
  return peak;
}

export function peakOf({ channels }: Audio): number {
  return Math.max(0, ...channels.map(channelPeak));
}

export function amplify({ sampleRate, channels }: Audio, gain: number): Audio {
  const scaled = channels.map((samples) => samples.slice());
  for (const samples of scaled) for (let n = 0; n < samples.length; n++) samples[n] *= gain;
  return { sampleRate, channels: scaled };
}

export function energyOf(samples: Float32Array): number {
  let energy = 0;
  for (let n = 0; n < samples.length; n++) energy += samples[n] * samples[n];
  return energy;
}
