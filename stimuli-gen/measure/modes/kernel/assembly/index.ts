// The loop of a network at one point of the z-plane, in complex float64. ../../loop.ts fills the
// arrays and explains the results. Matrices are flat and row-major, and their size is even.
import { COMPLEX, conjugate, multiply, scale } from '../../../../audio/kernel/assembly/complex';
import { phasor } from './phasor';

const REAL: usize = 8;

let size: usize = 0;
let rowBytes: usize = 0;
let matrixCount: usize = 0;
let stageCount: usize = 0;

/** Real numbers: the matrices, the delays of each stage, and three vectors of the network. */
export let matrices: usize = 0;
export let stageDelays: usize = 0;
export let lineDelays: usize = 0;
export let inputGains: usize = 0;
export let outputGains: usize = 0;
/** Complex numbers: the diagonal of the factorised system, and the last function's result. */
export let pivots: usize = 0;
export let result: usize = 0;

let system: usize = 0;
let spare: usize = 0;
/** |w|⁻ᵐ for each stage's delays, kept because most points have the damping of the one before. */
let stageGains: usize = 0;
let gainsDamping: f64 = NaN;

export function configure(lines: usize, matricesInLoop: usize, stages: usize): void {
  size = lines;
  rowBytes = lines * COMPLEX;
  matrixCount = matricesInLoop;
  stageCount = stages;
  matrices = heap.alloc(matricesInLoop * lines * lines * REAL);
  stageDelays = heap.alloc(stages * lines * REAL);
  stageGains = heap.alloc(stages * lines * REAL);
  lineDelays = heap.alloc(lines * REAL);
  inputGains = heap.alloc(lines * REAL);
  outputGains = heap.alloc(lines * REAL);
  pivots = heap.alloc(rowBytes);
  result = heap.alloc(COMPLEX);
  system = heap.alloc(lines * rowBytes);
  spare = heap.alloc(lines * rowBytes);
}

function reciprocal(z: v128): v128 {
  const squares = f64x2.mul(z, z);
  return scale(conjugate(z), 1 / (f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1)));
}

/** w⁻ᵐ for one line of one stage. */
function delayFactor(stage: usize, line: usize, angle: f64): v128 {
  const at = (stage * size + line) * REAL;
  return scale(phasor(-angle * load<f64>(stageDelays + at)), load<f64>(stageGains + at));
}

/** Multiplies the system by a real matrix from the left, two rows and two columns at a time. */
function mix(matrix: usize): void {
  const width = rowBytes;
  const from = system;
  const to = spare;
  const end = from + size * width;
  for (let row = to; row < to + size * width; row += 2 * width, matrix += width) {
    for (let column: usize = 0; column < width; column += 2 * COMPLEX) {
      let upperLeft = f64x2.splat(0);
      let upperRight = upperLeft;
      let lowerLeft = upperLeft;
      let lowerRight = upperLeft;
      for (let at = from + column, entry = matrix; at < end; at += width, entry += REAL) {
        const upper = v128.load64_splat(entry);
        const lower = v128.load64_splat(entry + width / 2);
        const left = v128.load(at);
        const right = v128.load(at, 16);
        upperLeft = f64x2.add(upperLeft, f64x2.mul(upper, left));
        upperRight = f64x2.add(upperRight, f64x2.mul(upper, right));
        lowerLeft = f64x2.add(lowerLeft, f64x2.mul(lower, left));
        lowerRight = f64x2.add(lowerRight, f64x2.mul(lower, right));
      }
      v128.store(row + column, upperLeft);
      v128.store(row + column, upperRight, 16);
      v128.store(row + width + column, lowerLeft);
      v128.store(row + width + column, lowerRight, 16);
    }
  }
  spare = from;
  system = to;
}

/** Sets the system to −L(w). */
function goRound(angle: f64): void {
  const width = rowBytes;
  for (let line: usize = 0; line < size; line++) {
    const factor = f64x2.neg(delayFactor(0, line, angle));
    const end = system + size * width;
    let entry = matrices + line * REAL;
    for (let at = system + line * COMPLEX; at < end; at += width, entry += width / 2) {
      v128.store(at, f64x2.mul(factor, v128.load64_splat(entry)));
    }
  }
  for (let stage: usize = 1; stage < stageCount; stage++) {
    for (let line: usize = 0, at = system; line < size; line++) {
      const factor = delayFactor(stage, line, angle);
      for (const end = at + width; at < end; at += COMPLEX) {
        v128.store(at, multiply(v128.load(at), factor));
      }
    }
    if (stage < matrixCount) mix(matrices + stage * size * size * REAL);
  }
}

/**
 * Factorises I − L(w) into LU, with the determinant as the result. It does not exchange rows: as
 * ‖L‖ ≤ 1, every Schur complement has that form again, so no entry can grow.
 */
export function factorise(angle: f64, damping: f64): void {
  if (damping !== gainsDamping) {
    for (let at: usize = 0; at < stageCount * size * REAL; at += REAL) {
      store<f64>(stageGains + at, Math.exp(-damping * load<f64>(stageDelays + at)));
    }
    gainsDamping = damping;
  }
  goRound(angle);
  const width = rowBytes;
  const end = system + size * width;
  for (let at = system; at < end; at += width + COMPLEX) store<f64>(at, load<f64>(at) + 1);

  let determinant = f64x2(1, 0);
  for (let corner = system, column: usize = 0; corner < end; corner += width + COMPLEX) {
    const pivot = v128.load(corner);
    v128.store(pivots + column, pivot);
    determinant = multiply(determinant, pivot);
    const inverse = reciprocal(pivot);
    for (let below = corner + width; below < end; below += width) {
      const factor = multiply(v128.load(below), inverse);
      v128.store(below, factor);
      for (let right = COMPLEX; right < width - column; right += COMPLEX) {
        const taken = multiply(v128.load(corner + right), factor);
        v128.store(below + right, f64x2.sub(v128.load(below + right), taken));
      }
    }
    column += COMPLEX;
  }
  v128.store(result, determinant);
}

/** One entry of a vector, less a row of the system times the vector's entries `from` … `to` − 1. */
function remainder(vector: usize, row: usize, from: usize, to: usize): v128 {
  let rest = v128.load(vector + row * COMPLEX);
  for (let at = from * COMPLEX; at < to * COMPLEX; at += COMPLEX) {
    const entry = v128.load(system + row * rowBytes + at);
    rest = f64x2.sub(rest, multiply(entry, v128.load(vector + at)));
  }
  return rest;
}

/** Overwrites `vector` with the solution of the factorised system. */
function solve(vector: usize): void {
  for (let row: usize = 1; row < size; row++) {
    v128.store(vector + row * COMPLEX, remainder(vector, row, 0, row));
  }
  for (let row = size; row-- > 0;) {
    const inverse = reciprocal(v128.load(pivots + row * COMPLEX));
    v128.store(vector + row * COMPLEX, multiply(remainder(vector, row, row + 1, size), inverse));
  }
}

/** z⁻ᵐ for one of the lines. */
function lineFactor(line: usize, angle: f64, damping: f64): v128 {
  const delay = load<f64>(lineDelays + line * REAL);
  return scale(phasor(-angle * delay), Math.exp(-damping * delay));
}

/**
 * The transfer function at z = exp(damping + i·angle), as the result. It is cᵀ·z⁻ᵐ·(I − L)⁻¹·b, and
 * with the input first cᵀ[(I − L)⁻¹ − I]·zᵐ·b.
 */
export function transfer(angle: f64, damping: f64, isInputFirst: bool): void {
  const states = spare;
  const fed = spare + rowBytes;
  for (let line: usize = 0; line < size; line++) {
    const factor = isInputFirst ? lineFactor(line, -angle, -damping) : f64x2(1, 0);
    v128.store(fed + line * COMPLEX, scale(factor, load<f64>(inputGains + line * REAL)));
  }
  memory.copy(states, fed, rowBytes);
  solve(states);
  let sum = f64x2.splat(0);
  for (let line: usize = 0; line < size; line++) {
    const state = v128.load(states + line * COMPLEX);
    const output = isInputFirst
      ? f64x2.sub(state, v128.load(fed + line * COMPLEX))
      : multiply(state, lineFactor(line, angle, damping));
    sum = f64x2.add(sum, scale(output, load<f64>(outputGains + line * REAL)));
  }
  v128.store(result, sum);
}
