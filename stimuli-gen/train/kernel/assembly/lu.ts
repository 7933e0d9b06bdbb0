// P is a unitary diagonal minus a contraction, and so is each of its Schur complements. No entry
// of U exceeds 2 and no pivot falls below 1 − γ^m, so the rows never need to be exchanged.
// Everything here works in place, on the first n rows and columns of `system`.
import { TILE } from './quad';
import { eliminate } from './rows';
import { invert, multiply } from './tiles';
import { rowStride, system } from './workspace';

/** P = LU, with the reciprocals of the pivots on the diagonal. */
export function factorise(n: usize): void {
  const row = rowStride;
  for (let k: usize = 0, pivot = system; k < n; k++, pivot += row + TILE) {
    const later = n - 1 - k;
    invert(pivot, pivot, f32x4.splat(0));
    for (let below = pivot + row; below <= pivot + later * row; below += row) {
      multiply(below, below, pivot);
      eliminate(below + TILE, below, pivot + TILE, TILE, later);
    }
  }
}

/** Turns b into the x of Px = b. */
export function solve(x: usize, n: usize): void {
  const row = rowStride,
    lu = system;
  for (let k: usize = 0; k < n - 1; k++) {
    const known = x + k * TILE;
    eliminate(known + TILE, known, lu + k * (row + TILE) + row, row, n - 1 - k);
  }
  for (let unknown = n; unknown > 0; unknown--) {
    const k = unknown - 1;
    const known = x + k * TILE;
    multiply(known, known, lu + k * (row + TILE));
    eliminate(x, known, lu + k * TILE, row, k);
  }
}

/** Turns g into the y of Pᵀy = g. */
export function solveTransposed(y: usize, n: usize): void {
  const row = rowStride,
    lu = system;
  for (let k: usize = 0; k < n; k++) {
    const known = y + k * TILE,
      pivot = lu + k * (row + TILE);
    multiply(known, known, pivot);
    eliminate(known + TILE, known, pivot + TILE, TILE, n - 1 - k);
  }
  for (let k = n - 1; k > 0; k--) eliminate(y, y + k * TILE, lu + k * row, TILE, k);
}
