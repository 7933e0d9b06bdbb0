// With a bin number split into k = high + low, z^p = table[high]·table[low]. The caller fills both
// tables from exact integer phases. A row holds the powers p of every delay, four to a quad.
import { productIm, productRe, QUAD, TILE, VECTOR } from './quad';
import { highPhasors, lowBits, lowPhasors, phasorQuads, phasors } from './workspace';

/** Turns four vectors across delays, one for each bin, into four across bins. */
function putTransposed(target: usize, a: v128, b: v128, c: v128, d: v128): void {
  const firstOfAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const firstOfCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const lastOfAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const lastOfCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(target, v128.shuffle<f64>(firstOfAB, firstOfCD, 0, 2));
  v128.store(target + TILE, v128.shuffle<f64>(firstOfAB, firstOfCD, 1, 3));
  v128.store(target + 2 * TILE, v128.shuffle<f64>(lastOfAB, lastOfCD, 0, 2));
  v128.store(target + 3 * TILE, v128.shuffle<f64>(lastOfAB, lastOfCD, 1, 3));
}

/** Evaluates every delay at the 16 bins whose numbers start at the address `bins`. */
export function fillPhasors(bins: usize): void {
  const rowBytes = phasorQuads * QUAD,
    bits = lowBits,
    mask = ((<usize>1) << bits) - 1;
  for (let column: usize = 0; column < rowBytes; column += QUAD) {
    const high = highPhasors + column,
      low = lowPhasors + column;
    const tiles = phasors + (column / QUAD) * 4 * TILE;
    for (let quad = tiles, at = bins; quad < tiles + TILE; quad += QUAD, at += VECTOR) {
      const k0 = load<usize>(at),
        high0 = high + (k0 >> bits) * rowBytes,
        low0 = low + (k0 & mask) * rowBytes;
      const re0 = productRe(high0, low0),
        im0 = productIm(high0, low0);
      const k1 = load<usize>(at, 4),
        high1 = high + (k1 >> bits) * rowBytes,
        low1 = low + (k1 & mask) * rowBytes;
      const re1 = productRe(high1, low1),
        im1 = productIm(high1, low1);
      const k2 = load<usize>(at, 8),
        high2 = high + (k2 >> bits) * rowBytes,
        low2 = low + (k2 & mask) * rowBytes;
      const re2 = productRe(high2, low2),
        im2 = productIm(high2, low2);
      const k3 = load<usize>(at, 12),
        high3 = high + (k3 >> bits) * rowBytes,
        low3 = low + (k3 & mask) * rowBytes;
      const re3 = productRe(high3, low3),
        im3 = productIm(high3, low3);
      putTransposed(quad, re0, re1, re2, re3);
      putTransposed(quad + VECTOR, im0, im1, im2, im3);
    }
  }
}
