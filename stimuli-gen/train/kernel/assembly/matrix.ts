// The route for one real matrix: P = D⁻¹ − A (equation 11).
import { solveAdjoints, solveStates } from './lu';
import { accumulate, add, im, productRe, put, QUAD, re, sub, TILE, VECTOR } from './quad';
import { adjoints, coefficient, phasors, rowStride, size, states, sums, system } from './workspace';

/** Off its diagonal, P is the same at every bin. */
export function prepareMatrix(): void {
  for (let i: usize = 0; i < size; i++) {
    for (let j: usize = 0; j < size; j++) {
      const entry = f32x4.neg(coefficient((2 + i) * size + j));
      const tile = system + i * rowStride() + j * TILE;
      for (let quad = tile; quad < tile + TILE; quad += QUAD) put(quad, entry, f32x4.splat(0));
    }
  }
}

export function solveMatrix(): void {
  for (let i: usize = 0; i < size; i++) {
    const entry = coefficient((2 + i) * size + i);
    const p = system + i * (rowStride() + TILE),
      z = phasors + i * TILE;
    put(p, sub(re(z), entry), im(z));
    put(p + QUAD, sub(re(z + QUAD), entry), im(z + QUAD));
    put(p + 2 * QUAD, sub(re(z + 2 * QUAD), entry), im(z + 2 * QUAD));
    put(p + 3 * QUAD, sub(re(z + 3 * QUAD), entry), im(z + 3 * QUAD));
  }
  solveStates();
}

/** Adds Re(y xᵀ) to the N × N sums that start at `sum`. */
export function accumulateOuterProduct(sum: usize, y: usize, x: usize): void {
  const length = size * TILE;
  for (let a = y; a < y + length; a += TILE) {
    for (let b = x; b < x + length; b += TILE, sum += VECTOR) {
      const low = add(productRe(a, b), productRe(a + QUAD, b + QUAD));
      const high = add(
        productRe(a + 2 * QUAD, b + 2 * QUAD),
        productRe(a + 3 * QUAD, b + 3 * QUAD),
      );
      accumulate(sum, add(low, high));
    }
  }
}

export function pullBackMatrix(): void {
  solveAdjoints();
  accumulateOuterProduct(sums + 2 * size * VECTOR, adjoints, states);
}
