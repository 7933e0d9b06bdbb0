import { add, mul, put, QUAD, sub, TILE, VECTOR } from './quad';
import { phasors, phaseSteps, size, stages } from './workspace';

// V8 rebuilds a vector literal from two integers at every use, so constants are read from memory.
// These are minimax fits on |t| ≤ ½, each within 10⁻⁷, of √2·sin(πt)/t and √2·cos(πt) in t².
const SINE = memory.data<f32>([4.442883, -7.308241, 3.606288, -0.8457568, 0.10919221]);
const COSINE = memory.data<f32>([1.4142135, -6.978851, 5.7394586, -1.8835442, 0.31065533]);
const UNITS = memory.data<f32>([1, 1.0 / 4294967296.0]);

function polynomial(terms: usize, square: v128): v128 {
  let sum = add(mul(v128.load32_splat(terms, 16), square), v128.load32_splat(terms, 12));
  sum = add(mul(sum, square), v128.load32_splat(terms, 8));
  sum = add(mul(sum, square), v128.load32_splat(terms, 4));
  return add(mul(sum, square), v128.load32_splat(terms));
}

function putPhasor(quad: usize, bins: usize, whole: v128, fraction: v128): void {
  // The integer product wraps at one turn, so k·m is reduced exactly before anything is rounded.
  const wrapped = f32x4.convert_i32x4_s(i32x4.mul(v128.load(bins), whole));
  const rest = mul(f32x4.convert_i32x4_s(v128.load(bins)), fraction);
  const turns = mul(add(wrapped, rest), v128.load32_splat(UNITS, 4));
  const square = mul(turns, turns);
  const sine = mul(turns, polynomial(SINE, square));
  const cosine = polynomial(COSINE, square);
  // The fits are of half the angle.
  put(quad, sub(v128.load32_splat(UNITS), mul(sine, sine)), mul(sine, cosine));
}

/** Evaluates every delay at the 16 bins whose numbers start at the address `bins`. */
export function fillPhasors(bins: usize): void {
  const end = phasors + (stages > 0 ? stages + 2 : 1) * size * TILE;
  for (let tile = phasors, step = phaseSteps; tile < end; tile += TILE, step += 8) {
    const whole = v128.load32_splat(step);
    const fraction = v128.load32_splat(step, 4);
    putPhasor(tile, bins, whole, fraction);
    putPhasor(tile + QUAD, bins + VECTOR, whole, fraction);
    putPhasor(tile + 2 * QUAD, bins + 2 * VECTOR, whole, fraction);
    putPhasor(tile + 3 * QUAD, bins + 3 * VECTOR, whole, fraction);
  }
}
