// The DFT of a real signal of N samples, by way of a complex one of N/2: the even samples are its
// real parts, and the odd ones its imaginary parts. `bytes` is the signal's length in bytes.
// `values` has room for one more complex number, and `roots` holds exp(−2πik/N) up to k = N/4.
import { COMPLEX, conjugate, multiply, scale, timesI } from './complex';

/** One radix-4 pass of Stockham's FFT, over transforms whose samples lie `stride` bytes apart. */
function pass(from: usize, to: usize, roots: usize, bytes: usize, stride: usize): void {
  const quarter = bytes / 4;
  for (let first: usize = 0; first < quarter; first += stride, to += 3 * stride) {
    const w1 = v128.load(roots + 2 * first);
    const w2 = multiply(w1, w1);
    const w3 = multiply(w2, w1);
    for (const end = from + stride; from < end; from += COMPLEX, to += COMPLEX) {
      const a = v128.load(from);
      const b = v128.load(from + quarter);
      const c = v128.load(from + 2 * quarter);
      const d = v128.load(from + 3 * quarter);
      const evenSum = f64x2.add(a, c);
      const oddSum = f64x2.add(b, d);
      const evenDifference = f64x2.sub(a, c);
      const oddDifference = timesI(f64x2.sub(b, d));
      v128.store(to, f64x2.add(evenSum, oddSum));
      v128.store(to + stride, multiply(f64x2.sub(evenDifference, oddDifference), w1));
      v128.store(to + 2 * stride, multiply(f64x2.sub(evenSum, oddSum), w2));
      v128.store(to + 3 * stride, multiply(f64x2.add(evenDifference, oddDifference), w3));
    }
  }
}

/** The passes go to and fro between the two arrays. Returns the one that holds the result. */
function complexTransform(values: usize, spare: usize, roots: usize, bytes: usize): usize {
  let stride = COMPLEX;
  for (; stride * 4 <= bytes; stride *= 4) {
    pass(values, spare, roots, bytes, stride);
    const written = spare;
    spare = values;
    values = written;
  }
  if (stride === bytes) return values;
  for (let at = values; at < values + stride; at += COMPLEX) {
    const a = v128.load(at);
    const b = v128.load(at + stride);
    v128.store(at, f64x2.add(a, b));
    v128.store(at + stride, f64x2.sub(a, b));
  }
  return values;
}

/** Turns the complex signal's spectrum into the real one's. Between conjugates, it turns it back. */
function untangle(from: usize, to: usize, roots: usize, bytes: usize): void {
  for (let at: usize = 0; at <= bytes / 2; at += COMPLEX) {
    const own = v128.load(from + at);
    const mirrored = conjugate(v128.load(from + bytes - at));
    const even = f64x2.add(own, mirrored);
    const odd = multiply(timesI(f64x2.sub(mirrored, own)), v128.load(roots + at));
    v128.store(to + at, scale(f64x2.add(even, odd), 0.5));
    v128.store(to + bytes - at, conjugate(scale(f64x2.sub(even, odd), 0.5)));
  }
}

function scaleConjugates(from: usize, to: usize, bytes: usize, factor: f64): void {
  for (let at: usize = 0; at < bytes; at += COMPLEX) {
    v128.store(to + at, scale(conjugate(v128.load(from + at)), factor));
  }
}

export function forward(values: usize, spare: usize, roots: usize, bytes: usize): void {
  const spectrum = complexTransform(values, spare, roots, bytes);
  v128.store(spectrum + bytes, v128.load(spectrum));
  untangle(spectrum, values, roots, bytes);
}

export function inverse(values: usize, spare: usize, roots: usize, bytes: usize): void {
  scaleConjugates(values, values, bytes + COMPLEX, 1);
  untangle(values, values, roots, bytes);
  const signal = complexTransform(values, spare, roots, bytes);
  scaleConjugates(signal, values, bytes, <f64>COMPLEX / <f64>bytes);
}
