// The O(N) route for a Householder matrix: P = V + 2vuᵀ, with V = D⁻¹ − Γ and u = Γv (equation 26).
// Sherman–Morrison (equation 24) gives x = V⁻¹(b − 2v·uᵀx) and y = V⁻¹(g − 2u·vᵀy).
import { accumulate, add, mul, TILE, VECTOR } from './quad';
import { mix, UNSCALED, ZERO_TILE } from './rows';
import { addScaled, affine, invert, multiply, realProduct } from './tiles';
import {
  adjoints,
  coefficient,
  coefficients,
  lineGains,
  phasors,
  scratch,
  size,
  states,
  sums,
} from './workspace';

/** Tiles: −1 / (½ + uᵀV⁻¹v), −2uᵀx and −2vᵀy. */
const SCALE = memory.data(128, 64);
const STATE_PROJECTION = memory.data(128, 64);
const ADJOINT_PROJECTION = memory.data(128, 64);
/** f32 × N each: −uᵢvᵢ and uᵢbᵢ. */
const LOOP_WEIGHTS = memory.data(4 * 64);
const INPUT_WEIGHTS = memory.data(4 * 64);

function v(i: usize): v128 {
  return coefficient(2 * size + i);
}

function gain(i: usize): v128 {
  return v128.load32_splat(lineGains + 4 * i);
}

export function prepareReflection(): void {
  for (let i: usize = 0; i < size; i++) {
    const u = mul(v(i), gain(i));
    store<f32>(LOOP_WEIGHTS + 4 * i, -f32x4.extract_lane(mul(u, v(i)), 0));
    store<f32>(INPUT_WEIGHTS + 4 * i, f32x4.extract_lane(mul(u, coefficient(i)), 0));
  }
}

export function solveReflection(): void {
  const n = size,
    inverse = scratch,
    x = states;
  for (let i: usize = 0; i < n; i++) invert(inverse + i * TILE, phasors + i * TILE, gain(i));
  mix(SCALE, UNSCALED, ZERO_TILE, LOOP_WEIGHTS, 4, inverse, TILE, n);
  invert(SCALE, SCALE, f32x4.splat(0.5));
  mix(STATE_PROJECTION, SCALE, ZERO_TILE, INPUT_WEIGHTS, 4, inverse, TILE, n);
  for (let i: usize = 0; i < n; i++) {
    affine(x + i * TILE, coefficient(i), v(i), STATE_PROJECTION);
    multiply(x + i * TILE, x + i * TILE, inverse + i * TILE);
  }
}

/** ∂L/∂v = −2·Re(y·uᵀx + Γx·vᵀy) */
export function pullBackReflection(): void {
  const n = size,
    inverse = scratch,
    divided = scratch + n * TILE;
  for (let at: usize = 0; at < n * TILE; at += TILE)
    multiply(divided + at, adjoints + at, inverse + at);
  mix(ADJOINT_PROJECTION, SCALE, ZERO_TILE, coefficients + 4 * 2 * n, 4, divided, TILE, n);
  for (let i: usize = 0; i < n; i++) {
    const x = states + i * TILE,
      y = adjoints + i * TILE;
    addScaled(y, y, mul(v(i), gain(i)), ADJOINT_PROJECTION);
    multiply(y, y, inverse + i * TILE);
    const attenuated = mul(gain(i), realProduct(x, ADJOINT_PROJECTION));
    accumulate(sums + (2 * n + i) * VECTOR, add(realProduct(y, STATE_PROJECTION), attenuated));
  }
}
