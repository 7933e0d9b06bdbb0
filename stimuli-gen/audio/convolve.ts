import FFT from 'fft.js';

/** Setting up a long transform costs as much as running it, and a study uses one size throughout. */
let lastFft: FFT | undefined;

/** The full linear convolution, by overlap-add of FFT blocks. */
export function convolve(first: ArrayLike<number>, second: ArrayLike<number>): Float32Array {
  const [kernel, signal] = first.length <= second.length ? [first, second] : [second, first];
  if (kernel.length === 0) return new Float32Array(0);
  const result = new Float32Array(signal.length + kernel.length - 1);
  const size = 2 ** Math.ceil(Math.log2(Math.max(1024, 2 * kernel.length)));
  const hop = size - kernel.length + 1;
  const fft = lastFft?.size === size ? lastFft : new FFT(size);
  lastFft = fft;
  const [block, spectrum, kernelSpectrum] = [0, 0, 0].map(() => new Float64Array(2 * size));

  for (let n = 0; n < kernel.length; n++) block[2 * n] = kernel[n];
  fft.transform(kernelSpectrum, block);

  // The kernel is real, so two blocks travel together as the real and the imaginary part.
  for (let start = 0; start < signal.length; start += 2 * hop) {
    block.fill(0);
    for (const part of [0, 1]) {
      const offset = start + part * hop;
      const count = Math.min(hop, signal.length - offset);
      for (let n = 0; n < count; n++) block[2 * n + part] = signal[offset + n];
    }
    fft.transform(spectrum, block);
    for (let bin = 0; bin < 2 * size; bin += 2) {
      const real = spectrum[bin];
      const imaginary = spectrum[bin + 1];
      spectrum[bin] = real * kernelSpectrum[bin] - imaginary * kernelSpectrum[bin + 1];
      spectrum[bin + 1] = real * kernelSpectrum[bin + 1] + imaginary * kernelSpectrum[bin];
    }
    fft.inverseTransform(block, spectrum);
    for (const part of [0, 1]) {
      const offset = start + part * hop;
      const count = Math.min(size, result.length - offset);
      for (let n = 0; n < count; n++) result[offset + n] += block[2 * n + part];
    }
  }
  return result;
}
