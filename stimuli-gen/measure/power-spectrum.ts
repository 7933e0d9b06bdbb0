import { fftOfSize } from '../audio/fft.ts';

let roots = new Float64Array(0);

/** exp(−2πik/length) up to k = length/2, as pairs. They are kept, as callers stay with one length. */
function rootsOfUnity(length: number): Float64Array {
  if (roots.length !== length + 2) {
    roots = new Float64Array(length + 2).map((_, at) =>
      (at % 2 ? Math.sin : Math.cos)((-2 * Math.PI * (at >> 1)) / length),
    );
  }
  return roots;
}

/**
 * The spectrum of a real signal from those of its interleaved strands. Each holds the bins from 0
 * to half its length, as pairs. `turns` are the roots of unity of a multiple of that length.
 */
function joinStrands(parts: readonly Float64Array[], turns: Float64Array): Float64Array {
  const partLength = parts[0].length - 2;
  const length = parts.length * partLength;
  const stride = (turns.length - 2) / length;
  const joined = new Float64Array(length + 2);
  for (let bin = 0; bin <= length / 2; bin++) {
    const turnRe = turns[2 * bin * stride];
    const turnIm = turns[2 * bin * stride + 1];
    // The upper half of a part mirrors the lower.
    const own = bin % partLength;
    const at = 2 * Math.min(own, partLength - own);
    const sign = 2 * own > partLength ? -1 : 1;
    let re = 0;
    let im = 0;
    for (let strand = parts.length - 1; strand >= 0; strand--) {
      const nextRe = re * turnRe - im * turnIm + parts[strand][at];
      im = re * turnIm + im * turnRe + sign * parts[strand][at + 1];
      re = nextRe;
    }
    joined[2 * bin] = re;
    joined[2 * bin + 1] = im;
  }
  return joined;
}

/**
 * |X|² at `bins` even angles on [0, π), for a signal of any length. The FFT takes only powers of
 * two, so the odd factors of `bins` are split off by Cooley and Tukey's decimation in time.
 */
export function powerSpectrum(signal: ArrayLike<number>, bins: number): Float64Array {
  const period = 2 * bins;
  const samples = new Float64Array(period & -period);

  /** The DFT of every `stride`-th sample from `first` on, wrapped round the period. */
  function transform(first: number, stride: number): Float64Array {
    const strands = period / stride / samples.length;
    if (strands > 1) {
      let radix = 3;
      while (strands % radix !== 0) radix += 2;
      const parts = Array.from({ length: radix }, (_, strand) =>
        transform(first + strand * stride, radix * stride),
      );
      return joinStrands(parts, rootsOfUnity(period));
    }
    samples.fill(0);
    for (let n = 0, at = first; at < signal.length; n++, at += stride) {
      samples[n % samples.length] += signal[at];
    }
    return fftOfSize(samples.length).forward(samples).slice();
  }

  const spectrum = transform(0, 1);
  for (let bin = 0; bin < bins; bin++)
    spectrum[bin] = spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2;
  return spectrum.subarray(0, bins);
}
