// The spectral terms of equation 18, for Hᵢ = cᵢxᵢ and their sum H. The gradient of (|H| − 1)² in
// H, called its slope below, is 2(|H| − 1)·H/|H|.
import { accumulate, add, im, mul, put, QUAD, re, sub, TILE, VECTOR } from './quad';
import { mix, UNSCALED, ZERO_TILE } from './rows';
import { adjoints, coefficient, coefficients, size, states, sums } from './workspace';

/** Vectors of partial sums. */
export const LOSS_SUM = memory.data(16, 16);
export const POWER_SUM = memory.data(16, 16);
/** Tiles: H and then its slope; each bin's weight in a channel's term, and twice that. */
const OUTPUT = memory.data(128, 64);
const WEIGHTS = memory.data(128, 64);
const LANES = memory.data<i32>([0, 1, 2, 3], 16);
/** Added to a power, so that a silent channel has a zero slope rather than 0/0. */
const SILENCE: f32 = 1e-30;

function magnitudeOf(real: v128, imaginary: v128): v128 {
  return f32x4.sqrt(add(add(mul(real, real), mul(imaginary, imaginary)), f32x4.splat(SILENCE)));
}

function summedTerm(at: usize, bins: i32): void {
  const one = f32x4.splat(1);
  // The lanes past `bins` only pad the last tile.
  const counted = v128.and(i32x4.lt_s(v128.load(LANES), i32x4.splat(bins)), one);
  const share = mul(counted, f32x4.splat(1 / <f32>size));
  put(WEIGHTS + at, share, add(share, share));
  const real = re(OUTPUT + at),
    imaginary = im(OUTPUT + at);
  const magnitude = magnitudeOf(real, imaginary);
  const miss = mul(sub(magnitude, one), counted);
  const pull = f32x4.div(add(miss, miss), magnitude);
  put(OUTPUT + at, mul(pull, real), mul(pull, imaginary));
  accumulate(LOSS_SUM, mul(miss, miss));
  accumulate(POWER_SUM, mul(mul(magnitude, magnitude), counted));
}

/** Leaves g = cᵢ times the conjugate of both slopes, adds to ∂L/∂cᵢ, and returns the loss. */
function channelTerm(at: usize, x: usize, g: usize, gain: v128, sum: usize): v128 {
  const stateRe = re(x + at),
    stateIm = im(x + at);
  const real = mul(gain, stateRe),
    imaginary = mul(gain, stateIm);
  const magnitude = magnitudeOf(real, imaginary);
  const miss = sub(magnitude, f32x4.splat(1));
  const pull = f32x4.div(mul(im(WEIGHTS + at), miss), magnitude);
  const slopeRe = add(re(OUTPUT + at), mul(pull, real));
  const slopeIm = add(im(OUTPUT + at), mul(pull, imaginary));
  put(g + at, mul(gain, slopeRe), mul(f32x4.neg(gain), slopeIm));
  accumulate(sum, add(mul(slopeRe, stateRe), mul(slopeIm, stateIm)));
  return mul(re(WEIGHTS + at), mul(miss, miss));
}

/** Adds the tile's first `bins` bins to the sums, and leaves their g in `adjoints`. */
export function spectralTerms(bins: i32): void {
  const n = size;
  mix(OUTPUT, UNSCALED, ZERO_TILE, coefficients + 4 * n, 4, states, TILE, n);
  summedTerm(0, bins);
  summedTerm(QUAD, bins - 4);
  summedTerm(2 * QUAD, bins - 8);
  summedTerm(3 * QUAD, bins - 12);
  for (let i: usize = 0; i < n; i++) {
    const x = states + i * TILE,
      g = adjoints + i * TILE,
      gain = coefficient(n + i),
      sum = sums + (n + i) * VECTOR;
    const low = add(channelTerm(0, x, g, gain, sum), channelTerm(QUAD, x, g, gain, sum));
    const high = add(
      channelTerm(2 * QUAD, x, g, gain, sum),
      channelTerm(3 * QUAD, x, g, gain, sum),
    );
    accumulate(LOSS_SUM, add(low, high));
  }
}
