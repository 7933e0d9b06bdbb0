import FFT from 'fft.js';

/** Complex values are stored as pairs. `parts` holds the DFTs of interleaved strands. */
function joinStrands(parts: readonly Float64Array[]): Float64Array {
  const partLength = parts[0].length / 2;
  const length = parts.length * partLength;
  const joined = new Float64Array(2 * length);
  // The signal is real, so the upper half mirrors the lower.
  for (let bin = 0; bin <= length / 2; bin++) {
    const turnRe = Math.cos((2 * Math.PI * bin) / length);
    const turnIm = -Math.sin((2 * Math.PI * bin) / length);
    const at = 2 * (bin % partLength);
    let re = 0;
    let im = 0;
    for (let strand = parts.length - 1; strand >= 0; strand--) {
      const nextRe = re * turnRe - im * turnIm + parts[strand][at];
      im = re * turnIm + im * turnRe + parts[strand][at + 1];
      re = nextRe;
    }
    const mirror = (length - bin) % length;
    joined[2 * mirror] = joined[2 * bin] = re;
    joined[2 * mirror + 1] = -im;
    joined[2 * bin + 1] = im;
  }
  return joined;
}

/**
 * |X|² at `bins` even angles on [0, π), for a signal of any length. The library's FFT takes only
 * powers of two, so the odd factors of `bins` are split off by Cooley and Tukey's decimation in time.
 */
export function powerSpectrum(signal: ArrayLike<number>, bins: number): Float64Array {
  const period = 2 * bins;
  const fftLength = period & -period;
  const fft = new FFT(fftLength);

  /** The DFT of every `stride`-th sample from `first` on, wrapped round the period. */
  function transform(first: number, stride: number): Float64Array {
    const strands = period / stride / fftLength;
    if (strands > 1) {
      let radix = 3;
      while (strands % radix !== 0) radix += 2;
      return joinStrands(
        Array.from({ length: radix }, (_, strand) =>
          transform(first + strand * stride, radix * stride),
        ),
      );
    }
    const samples = new Float64Array(fftLength);
    for (let n = 0, at = first; at < signal.length; n++, at += stride) {
      samples[n % fftLength] += signal[at];
    }
    const spectrum = new Float64Array(2 * fftLength);
    fft.realTransform(spectrum, samples);
    fft.completeSpectrum(spectrum);
    return spectrum;
  }

  const spectrum = transform(0, 1);
  return new Float64Array(bins).map(
    (_, bin) => spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2,
  );
}
