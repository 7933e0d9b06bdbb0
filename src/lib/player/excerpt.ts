import { fadeFrames, fadeInCurve } from './fade.ts';

/** From ITU-R BS.1534-3. */
export const shortestLoopS = 0.5;

/** Frames from `start` up to, but not including, `end`. */
export interface Region {
  readonly start: number;
  readonly end: number;
}

/** One pass through a region of a signal. */
export interface Excerpt extends Region {
  readonly buffer: AudioBuffer;
}

/** The nearest region that lies within `frames` and lasts long enough for a loop. */
export function fitRegion({ start, end }: Region, frames: number, sampleRate: number): Region {
  const shortest = Math.ceil(shortestLoopS * sampleRate);
  const fittedStart = Math.max(0, Math.min(start, frames - shortest));
  return { start: fittedStart, end: Math.min(frames, Math.max(end, fittedStart + shortest)) };
}

/**
 * Copies a region with its fades written into the samples, so that the audio thread can loop it
 * for ever with no help from a timer. A signal too short for a loop is followed by silence.
 */
export function cutExcerpt(signal: AudioBuffer, region: Region, looping: boolean): Excerpt {
  const { sampleRate, numberOfChannels } = signal;
  const { start, end } = fitRegion(region, signal.length, sampleRate);
  const frames = end - start;
  const length = looping ? Math.max(frames, Math.ceil(shortestLoopS * sampleRate)) : frames;
  const buffer = new AudioBuffer({ length, numberOfChannels, sampleRate });
  const curve = fadeInCurve(sampleRate).subarray(0, Math.min(frames, fadeFrames(sampleRate)));
  for (let channel = 0; channel < numberOfChannels; channel++) {
    const samples = buffer.getChannelData(channel);
    signal.copyFromChannel(samples.subarray(0, frames), channel, start);
    curve.forEach((gain, frame) => {
      samples[frame] *= gain;
      samples[frames - 1 - frame] *= gain;
    });
  }
  return { buffer, start, end: start + length };
}
