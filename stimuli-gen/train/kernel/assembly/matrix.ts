// The route for one real matrix: P = D⁻¹ − A (equation 11). P is real off its diagonal, so one
// line can be eliminated at half the cost. That is done here for the last, called e below.
import { factorise, solve, solveTransposed } from './lu';
import { TILE, VECTOR } from './quad';
import { accumulateOuterProduct, affineRow, mix } from './rows';
import { addScaled, addTile, affine, invert, multiply } from './tiles';
import {
  adjoints,
  coefficient,
  coefficients,
  inputs,
  phasors,
  rowStride,
  scratch,
  size,
  states,
  sums,
  system,
} from './workspace';

/** The index of the coefficient A[i][j]. */
function entry(i: usize, j: usize): usize {
  return (2 + i) * size + j;
}

function scalar(index: usize): f32 {
  return load<f32>(coefficients + 4 * index);
}

/** Pairs of f32: what is left of each entry of P, and of b, is offset + weight / P[e][e]. */
const REDUCED = memory.data(8 * 64 * 64, 16);

export function prepareMatrix(): void {
  const e = size - 1;
  for (let i: usize = 0, pair = REDUCED; i < e; i++) {
    const coupling = scalar(entry(i, e));
    for (let j: usize = 0; j <= e; j++, pair += 8) {
      store<f32>(pair, j < e ? -scalar(entry(i, j)) : scalar(i));
      store<f32>(pair, coupling * (j < e ? -scalar(entry(e, j)) : scalar(e)), 4);
    }
  }
}

export function solveMatrix(): void {
  const e = size - 1,
    reciprocal = scratch,
    lastRow = coefficients + 4 * entry(e, 0);
  invert(reciprocal, phasors + e * TILE, coefficient(entry(e, e)));
  for (let i: usize = 0; i < e; i++) {
    const row = system + i * rowStride,
      pairs = REDUCED + 8 * i * size;
    affineRow(row, pairs, reciprocal, e);
    addTile(row + i * TILE, phasors + i * TILE);
    affine(
      states + i * TILE,
      v128.load32_splat(pairs + 8 * e),
      v128.load32_splat(pairs + 8 * e, 4),
      reciprocal,
    );
  }
  factorise(e);
  solve(states, e);
  mix(states + e * TILE, reciprocal, inputs + e * TILE, lastRow, 4, states, TILE, e);
}

/** ∂L/∂A = Re(y xᵀ) */
export function pullBackMatrix(): void {
  const e = size - 1,
    reciprocal = scratch,
    passed = scratch + TILE,
    y = adjoints,
    last = y + e * TILE;
  multiply(passed, last, reciprocal);
  for (let j: usize = 0; j < e; j++) {
    addScaled(y + j * TILE, y + j * TILE, coefficient(entry(e, j)), passed);
  }
  solveTransposed(y, e);
  mix(last, reciprocal, last, coefficients + 4 * entry(0, e), 4 * size, y, TILE, e);
  accumulateOuterProduct(sums + entry(0, 0) * VECTOR, y, states, size);
}
