// The route for scattering: A = D_K U_K ⋯ D₁ U₁ D₀ (equation 23), which differs at every bin.
import { solveAdjoints, solveStates } from './lu';
import { accumulateOuterProduct } from './matrix';
import { add, im, mul, put, putProduct, QUAD, re, TILE, VECTOR } from './quad';
import {
  adjoints,
  coefficient,
  coefficients,
  factors,
  phasors,
  rowStride,
  scratch,
  size,
  stages,
  states,
  sums,
  system,
} from './workspace';

/** Entry i of D_k. */
function delay(k: usize, i: usize): usize {
  return phasors + ((k + 1) * size + i) * TILE;
}

/** The index of the first coefficient of U_k. */
function matrix(k: usize): usize {
  return (2 + (k - 1) * size) * size;
}

/** target = factor · Σ u[j]·tiles[j], for N real coefficients `step` apart from `first` on. */
function mix(
  target: usize,
  factor: usize,
  first: usize,
  step: usize,
  tiles: usize,
  stride: usize,
): void {
  let re0 = f32x4.splat(0),
    im0 = re0,
    re1 = re0,
    im1 = re0,
    re2 = re0,
    im2 = re0,
    re3 = re0,
    im3 = re0;
  const end = tiles + size * stride;
  for (let at = coefficients + 4 * first; tiles < end; tiles += stride, at += 4 * step) {
    const u = v128.load32_splat(at);
    re0 = add(re0, mul(u, re(tiles)));
    im0 = add(im0, mul(u, im(tiles)));
    re1 = add(re1, mul(u, re(tiles + QUAD)));
    im1 = add(im1, mul(u, im(tiles + QUAD)));
    re2 = add(re2, mul(u, re(tiles + 2 * QUAD)));
    im2 = add(im2, mul(u, im(tiles + 2 * QUAD)));
    re3 = add(re3, mul(u, re(tiles + 3 * QUAD)));
    im3 = add(im3, mul(u, im(tiles + 3 * QUAD)));
  }
  putProduct(target, re0, im0, factor);
  putProduct(target + QUAD, re1, im1, factor + QUAD);
  putProduct(target + 2 * QUAD, re2, im2, factor + 2 * QUAD);
  putProduct(target + 3 * QUAD, re3, im3, factor + 3 * QUAD);
}

function multiplyTiles(target: usize, a: usize, b: usize, count: usize): void {
  for (let at: usize = 0; at < count * TILE; at += QUAD) {
    putProduct(target + at, re(a + at), im(a + at), b + at);
  }
}

export function solveCascade(): void {
  const n = size,
    row = rowStride();
  // The product alternates between two matrices, starting so that it ends in `system`.
  let product = stages % 2 === 1 ? system : factors;
  for (let i: usize = 0; i < n; i++) {
    for (let j: usize = 0; j < n; j++) {
      const u = f32x4.neg(coefficient(matrix(1) + i * n + j));
      const entry = product + i * row + j * TILE,
        before = delay(0, j),
        after = delay(1, i);
      for (let at: usize = 0; at < TILE; at += QUAD) {
        putProduct(entry + at, mul(u, re(before + at)), mul(u, im(before + at)), after + at);
      }
    }
  }
  for (let k: usize = 2; k <= stages; k++) {
    const previous = product;
    product = previous === system ? factors : system;
    for (let i: usize = 0; i < n; i++) {
      const after = delay(k, i),
        first = matrix(k) + i * n;
      for (let j: usize = 0; j < n; j++) {
        mix(product + i * row + j * TILE, after, first, 1, previous + j * TILE, row);
      }
    }
  }
  for (let i: usize = 0; i < n; i++) {
    const p = system + i * (row + TILE),
      z = phasors + i * TILE;
    for (let at: usize = 0; at < TILE; at += QUAD) {
      put(p + at, add(re(p + at), re(z + at)), add(im(p + at), im(z + at)));
    }
  }
  solveStates();
}

/** ∂L/∂U_k = Re(r sᵀ), s being x carried forward to U_k's input, and r being y carried back. */
export function pullBackCascade(): void {
  solveAdjoints();
  const n = size,
    length = n * TILE;
  multiplyTiles(scratch, states, delay(0, 0), n);
  for (let k: usize = 1; k < stages; k++) {
    const s = scratch + k * length;
    for (let i: usize = 0; i < n; i++) {
      mix(s + i * TILE, delay(k, i), matrix(k) + i * n, 1, s - length, TILE);
    }
  }
  multiplyTiles(scratch + stages * length, adjoints, delay(stages, 0), n);
  for (let k = stages; k > 0; k--) {
    const r = scratch + k * length,
      s = r - length;
    accumulateOuterProduct(sums + matrix(k) * VECTOR, r, s);
    // The next r takes the place of the s that was just used.
    for (let j: usize = 0; k > 1 && j < n; j++) {
      mix(s + j * TILE, delay(k - 1, j), matrix(k) + j, n, r, TILE);
    }
  }
}
