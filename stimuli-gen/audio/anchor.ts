import type { Audio } from './audio.ts';
import { convolve } from './convolve.ts';
import { lowPassKernel } from './low-pass-kernel.ts';

export type AnchorCutoffHz = 3500 | 7000;

/**
 * ITU-R BS.1534-3 asks for ±0.1 dB up to 3.5 kHz, −25 dB at 4 kHz and −50 dB at 4.5 kHz; the mask
 * of the 7 kHz anchor is that one scaled. This filter is past the last figure at the second edge.
 */
const stopEdgeRatio = 4000 / 3500;
const attenuationDb = 60;

/** Whether audio at this rate has anything for the anchor's filter to take away. */
export function anchorDiffers(sampleRate: number, cutoffHz: AnchorCutoffHz): boolean {
  return cutoffHz * stopEdgeRatio <= sampleRate / 2;
}

/** A MUSHRA anchor: the audio low-passed with zero phase, so that it stays aligned. */
export function lowPassAnchor(audio: Audio, cutoffHz: AnchorCutoffHz): Audio {
  if (!anchorDiffers(audio.sampleRate, cutoffHz)) return audio;
  const passEdge = cutoffHz / audio.sampleRate;
  const kernel = lowPassKernel({ passEdge, stopEdge: passEdge * stopEdgeRatio, attenuationDb });
  const delay = kernel.length >> 1;
  const channels = audio.channels.map((samples) =>
    convolve(samples, kernel).subarray(delay, delay + samples.length),
  );
  return { sampleRate: audio.sampleRate, channels };
}
