// Our own FFT in WebAssembly: measuring a study takes tens of thousands of transforms, and with
// fft.js they took several times as long.
import { loadAudioKernel } from './kernel/audio-kernel.ts';

/**
 * The DFT of real signals of one size. A spectrum holds the real and the imaginary part of each bin
 * from 0 to size/2. Every result lies in the same memory: it may be changed in place and handed
 * back, and must be copied to outlast the next transform of this size.
 */
export interface RealFft {
  /** A shorter signal is filled up with zeros. */
  forward(signal: ArrayLike<number>): Float64Array;
  inverse(spectrum: Float64Array): Float64Array;
}

function createFft(size: number): RealFft {
  const kernel = loadAudioKernel();
  const [valuesAt, spareAt, rootsAt] = [size, size, size / 2].map((length) =>
    kernel.allocate(8 * (length + 2)),
  );
  const values = new Float64Array(kernel.memory.buffer, valuesAt, size + 2);
  const roots = new Float64Array(kernel.memory.buffer, rootsAt);
  for (let k = 0; k <= size / 4; k++) {
    roots[2 * k] = Math.cos((2 * Math.PI * k) / size);
    roots[2 * k + 1] = -Math.sin((2 * Math.PI * k) / size);
  }
  const samples = values.subarray(0, size);
  return {
    forward(signal) {
      samples.set(signal);
      samples.fill(0, signal.length);
      kernel.forward(valuesAt, spareAt, rootsAt, 8 * size);
      return values;
    },
    inverse(spectrum) {
      values.set(spectrum);
      kernel.inverse(valuesAt, spareAt, rootsAt, 8 * size);
      return samples;
    },
  };
}

const known = new Map<number, RealFft>();

/** `size` is a power of two. Setting up a transform costs more than running it, so it is kept. */
export function fftOfSize(size: number): RealFft {
  const fft = known.get(size) ?? createFft(size);
  known.set(size, fft);
  return fft;
}

/** The smallest size that holds so many samples. */
export function fftSizeFor(samples: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(2, samples)));
}

/** Multiplies each bin of `spectrum` by that of `factors`, in place. */
export function multiplySpectrum(spectrum: Float64Array, factors: Float64Array): Float64Array {
  for (let at = 0; at < spectrum.length; at += 2) {
    const real = spectrum[at];
    spectrum[at] = real * factors[at] - spectrum[at + 1] * factors[at + 1];
    spectrum[at + 1] = real * factors[at + 1] + spectrum[at + 1] * factors[at];
  }
  return spectrum;
}
