import type { Matrix } from '../../network/network.ts';

/**
 * Removes the rounding of a stored matrix, which would move poles off their circle. Each
 * Newton–Schulz step U ← (3U − UUᵀU)/2 squares the error.
 */
export function nearestOrthogonal(matrix: Matrix): Matrix {
  let current = matrix;
  for (let step = 0; step < 4; step++) {
    const rows = current;
    current = rows.map((row) => {
      const overlaps = rows.map((other) => row.reduce((sum, x, k) => sum + x * other[k], 0));
      return row.map(
        (entry, j) => 1.5 * entry - 0.5 * overlaps.reduce((sum, x, k) => sum + x * rows[k][j], 0),
      );
    });
  }
  return current;
}
