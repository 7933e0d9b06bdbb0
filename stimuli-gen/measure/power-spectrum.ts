import FFT from 'fft.js';

/**
 * |X|² at `bins` even angles on [0, π), for a signal of any length. The count need not suit an FFT:
 * by Bluestein's nk = (n² + k² − (k − n)²)/2, the transform is a convolution with a chirp.
 */
export function powerSpectrum(signal: ArrayLike<number>, bins: number): Float64Array {
  const period = 2 * bins;
  const size = 2 ** Math.ceil(Math.log2(period + bins));
  const fft = new FFT(size);
  const [samples, chirp, spectrum] = [0, 0, 0].map(() => new Float64Array(2 * size));

  for (let n = 0; n < period; n++) {
    let folded = 0;
    for (let at = n; at < signal.length; at += period) folded += signal[at];
    const phase = (Math.PI * ((n * n) % (2 * period))) / period;
    const cosine = Math.cos(phase);
    const sine = Math.sin(phase);
    samples[2 * n] = folded * cosine;
    samples[2 * n + 1] = -folded * sine;
    const before = (size - n) % size;
    chirp[2 * before] = cosine;
    chirp[2 * before + 1] = sine;
    if (n >= bins) continue;
    chirp[2 * n] = cosine;
    chirp[2 * n + 1] = sine;
  }

  fft.transform(spectrum, samples);
  fft.transform(samples, chirp);
  for (let at = 0; at < 2 * size; at += 2) {
    chirp[at] = spectrum[at] * samples[at] - spectrum[at + 1] * samples[at + 1];
    chirp[at + 1] = spectrum[at] * samples[at + 1] + spectrum[at + 1] * samples[at];
  }
  fft.inverseTransform(spectrum, chirp);
  return new Float64Array(bins).map(
    (_, bin) => spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2,
  );
}
