// The general float32 kernel, for any size and 16 bins at a time. ../../plain-loss.ts does the same
// in a readable way, and ../unrolled does it faster for the paper's sizes.
import { pullBackCascade, solveCascade } from './cascade';
import { prepareMatrix, pullBackMatrix, solveMatrix } from './matrix';
import { fillPhasors } from './phasors';
import { accumulate, add, BINS_PER_TILE, put, QUAD, re, sumOfLanes, TILE, VECTOR } from './quad';
import { prepareReflection, pullBackReflection, solveReflection } from './reflection';
import { LOSS_SUM, POWER_SUM, spectralTerms } from './spectral';
import {
  adjoints,
  batch,
  coefficient,
  coefficientCount,
  gradient,
  inputs,
  layOut,
  size,
  sums,
} from './workspace';

export { addProduct, combine } from './matrix-product';
export {
  allocate,
  batch,
  coefficients,
  gradient,
  lineGains,
  MAX_BATCH,
  highPhasors,
  lowPhasors,
  layOutPhasors,
  adjoints,
  states,
} from './workspace';

const MATRIX = 0;
const REFLECTION = 1;
const INPUT_FIRST = 3;
let route = MATRIX;

export function configure(routeCode: i32, lines: usize, stages: usize, count: usize): void {
  route = routeCode;
  layOut(lines, stages, count);
}

/** Takes up new coefficients. */
export function prepare(): void {
  for (let at: usize = 0; at < size * TILE; at += QUAD) {
    put(inputs + at, coefficient(at / TILE), f32x4.splat(0));
  }
  if (route === MATRIX) prepareMatrix();
  if (route === REFLECTION) prepareReflection();
}

/** Fills `states` for the 16 bins from batch[first] on. */
export function solve(first: i32): void {
  fillPhasors(batch + 4 * first);
  if (route === MATRIX) solveMatrix();
  else if (route === REFLECTION) solveReflection();
  else solveCascade(route === INPUT_FIRST);
}

/** After `solve`, adds what the g in `adjoints` implies to the sums of b and of the feedback. */
export function pullBack(): void {
  if (route === MATRIX) pullBackMatrix();
  else if (route === REFLECTION) pullBackReflection();
  else pullBackCascade(route === INPUT_FIRST);
  // ∂L/∂b = Re(y)
  for (let i: usize = 0; i < size; i++) {
    const y = adjoints + i * TILE;
    const total = add(add(re(y), re(y + QUAD)), add(re(y + 2 * QUAD), re(y + 3 * QUAD)));
    accumulate(sums + i * VECTOR, total);
  }
}

function drain(sum: usize): f64 {
  const total = sumOfLanes(v128.load(sum));
  v128.store(sum, f32x4.splat(0));
  return total;
}

/** Moves the float32 sums into the float64 gradient, before they grow large enough to lose digits. */
export function drainSums(): void {
  for (let i: usize = 0; i < coefficientCount; i++) {
    store<f64>(gradient + 8 * i, load<f64>(gradient + 8 * i) + drain(sums + i * VECTOR));
  }
}

/** The spectral loss, summed over the batch's first `count` bins. */
export function sumLoss(count: i32, withGradient: bool): f64 {
  for (let first = 0; first < count; first += BINS_PER_TILE) {
    solve(first);
    spectralTerms(count - first);
    if (withGradient) pullBack();
  }
  drainSums();
  return drain(LOSS_SUM);
}

/** The sum of |H|² since the last call. */
export function drainPower(): f64 {
  return drain(POWER_SUM);
}
