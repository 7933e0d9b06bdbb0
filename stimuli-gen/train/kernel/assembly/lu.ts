// P is a unitary diagonal minus a contraction, and so is each of its Schur complements. No entry
// of U exceeds 2 and no pivot falls below 1 − γ^m, so the rows never need to be exchanged.
import {
  im,
  productIm,
  productRe,
  put,
  putProduct,
  putReciprocal,
  QUAD,
  re,
  sub,
  TILE,
} from './quad';
import {
  adjoints,
  factors,
  inputs,
  rowStride,
  sensitivities,
  size,
  states,
  system,
} from './workspace';

/** What `eliminate` may do with its result, other than multiply it by a tile. */
const KEEP: usize = 0;
const INVERT: usize = 1;

function finish(quad: usize, real: v128, imaginary: v128, then: usize, offset: usize): void {
  if (then === KEEP) put(quad, real, imaginary);
  else if (then === INVERT) putReciprocal(quad, real, imaginary);
  else putProduct(quad, real, imaginary, then + offset);
}

/** target = source − Σ a[k]·b[k], over `count` tiles at the given strides; then `then`. */
function eliminate(
  target: usize,
  source: usize,
  a: usize,
  aStride: usize,
  b: usize,
  bStride: usize,
  count: usize,
  then: usize,
): void {
  let re0 = re(source),
    im0 = im(source);
  let re1 = re(source + QUAD),
    im1 = im(source + QUAD);
  let re2 = re(source + 2 * QUAD),
    im2 = im(source + 2 * QUAD);
  let re3 = re(source + 3 * QUAD),
    im3 = im(source + 3 * QUAD);
  for (; count > 0; count--, a += aStride, b += bStride) {
    re0 = sub(re0, productRe(a, b));
    im0 = sub(im0, productIm(a, b));
    re1 = sub(re1, productRe(a + QUAD, b + QUAD));
    im1 = sub(im1, productIm(a + QUAD, b + QUAD));
    re2 = sub(re2, productRe(a + 2 * QUAD, b + 2 * QUAD));
    im2 = sub(im2, productIm(a + 2 * QUAD, b + 2 * QUAD));
    re3 = sub(re3, productRe(a + 3 * QUAD, b + 3 * QUAD));
    im3 = sub(im3, productIm(a + 3 * QUAD, b + 3 * QUAD));
  }
  finish(target, re0, im0, then, 0);
  finish(target + QUAD, re1, im1, then, QUAD);
  finish(target + 2 * QUAD, re2, im2, then, 2 * QUAD);
  finish(target + 3 * QUAD, re3, im3, then, 3 * QUAD);
}

/** Doolittle's P = LU. The diagonal of `factors` holds the reciprocals of the pivots. */
function factorise(): void {
  const n = size,
    row = rowStride(),
    lu = factors,
    p = system;
  for (let k: usize = 0; k < n; k++) {
    const left = lu + k * row,
      top = lu + k * TILE,
      diagonal = k * (row + TILE);
    eliminate(lu + diagonal, p + diagonal, left, TILE, top, row, k, INVERT);
    for (let i = k + 1; i < n; i++) {
      const upper = k * row + i * TILE,
        lower = i * row + k * TILE;
      eliminate(lu + upper, p + upper, left, TILE, lu + i * TILE, row, k, KEEP);
      eliminate(lu + lower, p + lower, lu + i * row, TILE, top, row, k, lu + diagonal);
    }
  }
}

/** Px = b */
export function solveStates(): void {
  factorise();
  const n = size,
    row = rowStride(),
    lu = factors,
    x = states;
  for (let i: usize = 0; i < n; i++) {
    eliminate(x + i * TILE, inputs + i * TILE, lu + i * row, TILE, x, TILE, i, KEEP);
  }
  for (let later: usize = 0; later < n; later++) {
    const i = n - 1 - later,
      xi = x + i * TILE,
      pivot = lu + i * (row + TILE);
    eliminate(xi, xi, pivot + TILE, TILE, xi + TILE, TILE, later, pivot);
  }
}

/** Pᵀy = g, from the same factors. */
export function solveAdjoints(): void {
  const n = size,
    row = rowStride(),
    lu = factors,
    y = adjoints;
  for (let i: usize = 0; i < n; i++) {
    const pivot = lu + i * (row + TILE);
    eliminate(y + i * TILE, sensitivities + i * TILE, lu + i * TILE, row, y, TILE, i, pivot);
  }
  for (let later: usize = 1; later < n; later++) {
    const i = n - 1 - later,
      yi = y + i * TILE,
      pivot = lu + i * (row + TILE);
    eliminate(yi, yi, pivot + row, row, yi + TILE, TILE, later, KEEP);
  }
}
