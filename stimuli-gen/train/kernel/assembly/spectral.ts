// The spectral terms of equation 18, for Hᵢ = cᵢxᵢ and their sum H.
import { accumulate, add, im, mul, put, QUAD, re, sub, TILE, VECTOR } from './quad';
import { coefficients, sensitivities, size, states, sums } from './workspace';

/** Vectors of partial sums: the loss, then |H|². */
export const TOTALS = memory.data(32, 16);
/** A tile: 2(|H| − 1)·H/|H|, the summed term's gradient in H. */
const SLOPES = memory.data(128, 16);
const LANES = memory.data<i32>([0, 1, 2, 3], 16);
/** Added to a power, so that a silent channel has a zero gradient rather than 0/0. */
const SILENCE: f32 = 1e-30;

/** Adds the tile's first `bins` bins to the totals and, if asked, to ∂L/∂c, leaving g. */
export function spectralTerms(bins: i32, withGradient: bool): void {
  const n = size,
    x = states,
    g = sensitivities,
    c = coefficients + 4 * n,
    sum = sums + n * VECTOR;
  const one = f32x4.splat(1),
    silence = f32x4.splat(SILENCE),
    share = f32x4.splat(1 / <f32>n);
  for (let at: usize = 0; at < TILE; at += QUAD, bins -= 4) {
    const counted = i32x4.lt_s(v128.load(LANES), i32x4.splat(bins));
    let outputRe = f32x4.splat(0),
      outputIm = outputRe;
    for (let i: usize = 0, line = x + at; i < n; i++, line += TILE) {
      const gain = v128.load32_splat(c + 4 * i);
      outputRe = add(outputRe, mul(gain, re(line)));
      outputIm = add(outputIm, mul(gain, im(line)));
    }
    const power = add(mul(outputRe, outputRe), mul(outputIm, outputIm));
    const magnitude = f32x4.sqrt(add(power, silence));
    const error = v128.and(sub(magnitude, one), counted);
    const slope = f32x4.div(add(error, error), magnitude);
    put(SLOPES + at, mul(slope, outputRe), mul(slope, outputIm));
    accumulate(TOTALS, mul(error, error));
    accumulate(TOTALS + VECTOR, v128.and(power, counted));

    const weight = v128.and(share, counted),
      twice = add(weight, weight);
    let squares = f32x4.splat(0);
    for (let i: usize = 0, line = at; i < n; i++, line += TILE) {
      const gain = v128.load32_splat(c + 4 * i);
      const stateRe = re(x + line),
        stateIm = im(x + line);
      const channelRe = mul(gain, stateRe),
        channelIm = mul(gain, stateIm);
      const level = f32x4.sqrt(
        add(add(mul(channelRe, channelRe), mul(channelIm, channelIm)), silence),
      );
      const miss = sub(level, one);
      squares = add(squares, mul(miss, miss));
      if (!withGradient) continue;
      const pull = f32x4.div(mul(twice, miss), level);
      const slopeRe = add(re(SLOPES + at), mul(pull, channelRe));
      const slopeIm = add(im(SLOPES + at), mul(pull, channelIm));
      accumulate(sum + i * VECTOR, add(mul(slopeRe, stateRe), mul(slopeIm, stateIm)));
      put(g + line, mul(gain, slopeRe), mul(f32x4.neg(gain), slopeIm));
    }
    accumulate(TOTALS, mul(weight, squares));
  }
}
