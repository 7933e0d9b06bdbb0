// The route for scattering: A = D_K U_K ⋯ D₁ U₁ D₀ (equation 23), which differs at every bin.
// With the input first, x = P⁻¹D⁻¹b is what enters A, and the states that the output sums are Ax.
import { factorise, solve, solveTransposed } from './lu';
import { TILE, VECTOR } from './quad';
import { accumulateOuterProduct, mix, ZERO_TILE } from './rows';
import { addTile, affine, copyTile, multiply } from './tiles';
import {
  adjoints,
  coefficient,
  coefficients,
  inputs,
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

/** target = D_k U_k source, for a source vector and a target whose tiles are `stride` apart. */
function applyStage(k: usize, target: usize, stride: usize, source: usize): void {
  const n = size,
    u = coefficients + 4 * matrix(k),
    after = delay(k, 0);
  for (let i: usize = 0; i < n; i++) {
    inline.always(
      mix(target + i * stride, after + i * TILE, ZERO_TILE, u + 4 * i * n, 4, source, TILE, n),
    );
  }
}

/** Leaves x as it reaches each matrix in the scratch space. */
function carryForward(): void {
  const length = size * TILE;
  for (let i: usize = 0; i < size; i++) {
    multiply(scratch + i * TILE, states + i * TILE, delay(0, i));
  }
  for (let k: usize = 1; k < stages; k++) {
    applyStage(k, scratch + k * length, TILE, scratch + (k - 1) * length);
  }
}

/** Multiplies a vector by D⁻¹. */
function advance(vector: usize): void {
  for (let at: usize = 0; at < size * TILE; at += TILE) {
    multiply(vector + at, vector + at, phasors + at);
  }
}

export function solveCascade(inputFirst: bool): void {
  const n = size,
    length = n * TILE;
  // Column j of −A is minus the j-th unit vector, carried through every stage.
  for (let j: usize = 0; j < n; j++) {
    for (let i: usize = 0; i < n; i++) {
      const tile = scratch + length + i * TILE;
      affine(tile, f32x4.splat(0), f32x4.neg(coefficient(matrix(1) + i * n + j)), delay(0, j));
      multiply(tile, tile, delay(1, i));
    }
    for (let k: usize = 2; k < stages; k++) {
      applyStage(k, scratch + k * length, TILE, scratch + (k - 1) * length);
    }
    applyStage(stages, system + j * TILE, rowStride, scratch + (stages - 1) * length);
    const diagonal = system + j * (rowStride + TILE);
    addTile(diagonal, phasors + j * TILE);
    copyTile(states + j * TILE, inputs + j * TILE);
  }
  factorise(n);
  if (inputFirst) advance(states);
  solve(states, n);
  if (!inputFirst) return;
  carryForward();
  applyStage(stages, states, TILE, scratch + (stages - 1) * length);
}

/** ∂L/∂U_k = Re(r sᵀ), s being x carried forward to U_k's input, and r being y carried back. */
export function pullBackCascade(inputFirst: bool): void {
  const n = size,
    length = n * TILE;
  if (inputFirst) advance(adjoints);
  else carryForward();
  solveTransposed(adjoints, n);
  for (let i: usize = 0; i < n; i++) {
    multiply(scratch + stages * length + i * TILE, adjoints + i * TILE, delay(stages, i));
  }
  for (let k = stages; k > 0; k--) {
    const r = scratch + k * length,
      s = r - length,
      u = coefficients + 4 * matrix(k);
    accumulateOuterProduct(sums + matrix(k) * VECTOR, r, s, n);
    // The next r takes the place of the s that was just used. The last, Aᵀy, is b's gradient.
    const next = k > 1 ? s : adjoints;
    for (let j: usize = 0; (k > 1 || inputFirst) && j < n; j++) {
      mix(next + j * TILE, delay(k - 1, j), ZERO_TILE, u + 4 * j, 4 * n, r, TILE, n);
    }
  }
}
