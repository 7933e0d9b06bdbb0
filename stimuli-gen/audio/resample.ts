import { greatestCommonDivisor } from '../greatest-common-divisor.ts';
import type { Audio } from './audio.ts';
import { lowPassKernel } from './low-pass-kernel.ts';

/** The share of the lower Nyquist frequency that passes: 20 kHz at 44.1 kHz. */
const passedShare = 0.91;
const attenuationDb = 125;

/** The kernel's output with its middle tap on `samples[centre]`, and silence around the signal. */
function applyKernel(kernel: Float64Array, samples: Float32Array, centre: number): number {
  const first = centre - (kernel.length >> 1);
  const end = Math.min(kernel.length, samples.length - first);
  let sum = 0;
  for (let tap = Math.max(0, -first); tap < end; tap++) sum += kernel[tap] * samples[first + tap];
  return sum;
}

export function resampledLength(frames: number, fromRate: number, toRate: number): number {
  return Math.ceil((frames * toRate) / fromRate);
}

/** Band-limited interpolation between whole-numbered rates, without delay. */
export function resample(audio: Audio, sampleRate: number): Audio {
  if (sampleRate === audio.sampleRate) return audio;
  const stopEdge = 0.5 * Math.min(1, sampleRate / audio.sampleRate);
  const mask = { passEdge: passedShare * stopEdge, stopEdge, attenuationDb };
  const divisor = greatestCommonDivisor(sampleRate, audio.sampleRate);
  const outputStep = sampleRate / divisor;
  const inputStep = audio.sampleRate / divisor;
  const frames = resampledLength(audio.channels[0].length, audio.sampleRate, sampleRate);
  const channels = audio.channels.map(() => new Float32Array(frames));

  // Outputs that lie `outputStep` apart fall alike between two inputs, and so share a kernel.
  for (let phase = 0; phase < Math.min(outputStep, frames); phase++) {
    const position = (phase * inputStep) / outputStep;
    const kernel = lowPassKernel(mask, position % 1);
    audio.channels.forEach((input, channel) => {
      let centre = Math.floor(position);
      for (let frame = phase; frame < frames; frame += outputStep, centre += inputStep) {
        channels[channel][frame] = applyKernel(kernel, input, centre);
      }
    });
  }
  return { sampleRate, channels };
}
