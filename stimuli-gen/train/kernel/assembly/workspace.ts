// An instance of the module serves one purpose, so its memory is laid out once and never freed.
import { QUAD, TILE, VECTOR } from './quad';

export const MAX_BATCH: i32 = 2048;

/** N */
export let size: usize = 0;
/** K, the number of matrices in a cascade; otherwise 0. */
export let stages: usize = 0;
export let coefficientCount: usize = 0;

// The caller reads and writes these.
/** i32 × MAX_BATCH */
export let batch: usize = 0;
/** f32 each: b, c, then the feedback's, with the attenuation already in them. */
export let coefficients: usize = 0;
/** f64 each */
export let gradient: usize = 0;
/** f32 × N: γ^m, for a reflection only. */
export let lineGains: usize = 0;
/** Tables with a row of `phasorQuads` quads for each value of a bin number's low or high bits. */
export let lowPhasors: usize = 0;
export let highPhasors: usize = 0;
export let phasorQuads: usize = 0;
export let lowBits: usize = 0;

/** A vector of partial sums for each coefficient's gradient. */
export let sums: usize = 0;
/** N tiles for z^m, then N for each delay vector of a cascade. */
export let phasors: usize = 0;
/** N tiles each: b; x = P⁻¹b; and g, with dL = Re(gᵀdx), which then becomes y = P⁻ᵀg. */
export let inputs: usize = 0;
export let states: usize = 0;
export let adjoints: usize = 0;
/** N rows of tiles: P = D⁻¹ − A, and then its LU factors. */
export let system: usize = 0;
export let rowStride: usize = 0;
/** (K + 2) × N tiles for a route's own use. */
export let scratch: usize = 0;

/** Zeroed, and aligned to a cache line. */
export function allocate(bytes: usize): usize {
  const line: usize = 2 * QUAD;
  return (heap.alloc(bytes + line) + line - 1) & ~(line - 1);
}

export function layOut(lines: usize, matrices: usize, count: usize): void {
  size = lines;
  stages = matrices;
  coefficientCount = count;
  batch = allocate(4 * MAX_BATCH);
  coefficients = allocate(4 * count);
  gradient = allocate(8 * count);
  lineGains = allocate(4 * size);
  sums = allocate(VECTOR * count);
  inputs = allocate(size * TILE);
  states = allocate(size * TILE);
  adjoints = allocate(size * TILE);
  scratch = allocate((stages + 2) * size * TILE);
  // A spare tile in each row keeps a large matrix's columns from falling into one cache set.
  rowStride = (size + 1) * TILE;
  system = allocate(size * rowStride);
}

export function layOutPhasors(quads: usize, bits: usize): void {
  phasorQuads = quads;
  lowBits = bits;
  lowPhasors = allocate((quads * QUAD) << bits);
  highPhasors = allocate((quads * QUAD) << bits);
  phasors = allocate(4 * quads * TILE);
}

/** A coefficient in all four lanes. */
export function coefficient(index: usize): v128 {
  return v128.load32_splat(coefficients + 4 * index);
}
