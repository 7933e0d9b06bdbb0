import FFT from 'fft.js';

const known = new Map<number, FFT>();

/** Setting up a long transform costs as much as running it, so each size is set up once. */
export function fftOfSize(size: number): FFT {
  const fft = known.get(size) ?? new FFT(size);
  known.set(size, fft);
  return fft;
}
