// The route for one real matrix: P = D⁻¹ − A (equation 11). P is real off its diagonal, so one
// line can be eliminated at half the cost. That is done here for the last, called e below.
import { factorise, solve, solveTransposed } from './lu';
import { mul, TILE, VECTOR } from './quad';
import { accumulateOuterProduct, mix } from './rows';
import { addScaled, affine, invert, multiply } from './tiles';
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

export function solveMatrix(): void {
  const e = size - 1,
    reciprocal = scratch,
    lastRow = coefficients + 4 * entry(e, 0);
  invert(reciprocal, phasors + e * TILE, coefficient(entry(e, e)));
  for (let i: usize = 0; i < e; i++) {
    const row = system + i * rowStride,
      own = coefficients + 4 * entry(i, 0);
    const coupling = coefficient(entry(i, e)),
      negated = f32x4.neg(coupling);
    for (let j: usize = 0; j < e; j++) {
      const offset = f32x4.neg(v128.load32_splat(own + 4 * j));
      affine(row + j * TILE, offset, mul(negated, v128.load32_splat(lastRow + 4 * j)), reciprocal);
    }
    addScaled(row + i * TILE, row + i * TILE, f32x4.splat(1), phasors + i * TILE);
    affine(states + i * TILE, coefficient(i), mul(coupling, coefficient(e)), reciprocal);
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
