// The O(N) route for a Householder matrix: P = V + 2vuᵀ, with V = D⁻¹ − Γ and u = Γv (equation 26).
import {
  accumulate,
  add,
  im,
  mul,
  productIm,
  productRe,
  put,
  putProduct,
  putReciprocal,
  QUAD,
  re,
  sub,
  TILE,
  VECTOR,
} from './quad';
import {
  adjoints,
  coefficient,
  inputs,
  lineGains,
  phasors,
  scratch,
  sensitivities,
  size,
  states,
  sums,
} from './workspace';

// `scratch` holds the N tiles of V⁻¹ and, after them, these three.
/** 1 / (½ + uᵀV⁻¹v) */
const RECIPROCAL: usize = 0;
/** 2uᵀx */
const STATE_PROJECTION: usize = TILE;
/** 2vᵀy */
const ADJOINT_PROJECTION: usize = 2 * TILE;

function v(i: usize): v128 {
  return coefficient(2 * size + i);
}

function gain(i: usize): v128 {
  return v128.load32_splat(lineGains + 4 * i);
}

/** Sherman–Morrison (equation 24) for Px = b, or with u and v swapped for Pᵀy = g. */
function solve(result: usize, given: usize, projections: usize, transposed: bool): void {
  const n = size,
    inverse = scratch,
    totals = scratch + n * TILE;
  for (let at: usize = 0; at < TILE; at += QUAD) {
    let sumRe = f32x4.splat(0),
      sumIm = sumRe;
    for (let i: usize = 0, line = at; i < n; i++, line += TILE) {
      const weight = transposed ? v(i) : mul(v(i), gain(i));
      sumRe = add(sumRe, mul(weight, productRe(inverse + line, given + line)));
      sumIm = add(sumIm, mul(weight, productIm(inverse + line, given + line)));
    }
    putProduct(totals + projections + at, sumRe, sumIm, totals + RECIPROCAL + at);
  }
  for (let i: usize = 0; i < n; i++) {
    const weight = transposed ? mul(v(i), gain(i)) : v(i);
    for (let at: usize = 0; at < TILE; at += QUAD) {
      const line = i * TILE + at,
        projection = totals + projections + at;
      const real = sub(re(given + line), mul(weight, re(projection)));
      const imaginary = sub(im(given + line), mul(weight, im(projection)));
      putProduct(result + line, real, imaginary, inverse + line);
    }
  }
}

export function solveReflection(): void {
  const n = size,
    inverse = scratch,
    z = phasors;
  for (let at: usize = 0; at < TILE; at += QUAD) {
    let sumRe = f32x4.splat(0.5),
      sumIm = f32x4.splat(0);
    for (let i: usize = 0, line = at; i < n; i++, line += TILE) {
      putReciprocal(inverse + line, sub(re(z + line), gain(i)), im(z + line));
      const weight = mul(mul(v(i), v(i)), gain(i));
      sumRe = add(sumRe, mul(weight, re(inverse + line)));
      sumIm = add(sumIm, mul(weight, im(inverse + line)));
    }
    putReciprocal(inverse + n * TILE + RECIPROCAL + at, sumRe, sumIm);
  }
  solve(states, inputs, STATE_PROJECTION, false);
}

/** ∂L/∂v = −2·Re(y·uᵀx + Γx·vᵀy) */
export function pullBackReflection(): void {
  solve(adjoints, sensitivities, ADJOINT_PROJECTION, true);
  const n = size,
    totals = scratch + n * TILE,
    x = states,
    y = adjoints;
  for (let i: usize = 0; i < n; i++) {
    let direct = f32x4.splat(0),
      attenuated = direct;
    for (let at: usize = 0; at < TILE; at += QUAD) {
      direct = sub(direct, productRe(y + i * TILE + at, totals + STATE_PROJECTION + at));
      attenuated = sub(attenuated, productRe(x + i * TILE + at, totals + ADJOINT_PROJECTION + at));
    }
    accumulate(sums + (2 * n + i) * VECTOR, add(direct, mul(gain(i), attenuated)));
  }
}
