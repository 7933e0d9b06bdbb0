import { createScratch } from '../scratch.ts';
import { fftOfSize, fftSizeFor, multiplySpectrum } from './fft.ts';

const [spectrumScratch, blockScratch] = [createScratch(), createScratch()];

/** The full linear convolution, by overlap-add of FFT blocks. */
export function convolve(first: ArrayLike<number>, second: ArrayLike<number>): Float32Array {
  const [kernel, signal] = first.length <= second.length ? [first, second] : [second, first];
  if (kernel.length === 0) return new Float32Array(0);
  const result = new Float32Array(signal.length + kernel.length - 1);
  const size = fftSizeFor(Math.max(1024, 2 * kernel.length));
  const fft = fftOfSize(size);
  const kernelSpectrum = spectrumScratch(size + 2);
  kernelSpectrum.set(fft.forward(kernel));
  const block = blockScratch(size - kernel.length + 1);
  for (let start = 0; start < signal.length; start += block.length) {
    const taken = Math.min(block.length, signal.length - start);
    for (let n = 0; n < taken; n++) block[n] = signal[start + n];
    const spectrum = fft.forward(block.subarray(0, taken));
    const filtered = fft.inverse(multiplySpectrum(spectrum, kernelSpectrum));
    const given = Math.min(size, result.length - start);
    for (let n = 0; n < given; n++) result[start + n] += filtered[n];
  }
  return result;
}
