// A complex number in one vector: the real part, then the imaginary part.

export const COMPLEX: usize = 16;

function swap(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

export function conjugate(z: v128): v128 {
  return v128.xor(z, f64x2(0, -0.0));
}

export function timesI(z: v128): v128 {
  return swap(conjugate(z));
}

export function scale(z: v128, factor: f64): v128 {
  return f64x2.mul(z, f64x2.splat(factor));
}

/** In a loop, `w` should be the factor that stays the same. */
export function multiply(z: v128, w: v128): v128 {
  const real = v128.shuffle<f64>(w, w, 0, 0);
  const imaginary = v128.xor(v128.shuffle<f64>(w, w, 1, 1), f64x2(-0.0, 0));
  return f64x2.add(f64x2.mul(z, real), f64x2.mul(swap(z), imaginary));
}
