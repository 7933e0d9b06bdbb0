/** The lower triangle of a symmetric matrix, row by row. */
export type Triangle = Float64Array;

export const rowStart = (row: number) => (row * (row + 1)) >> 1;

/** Adds weight·vvᵀ, where v has `values` at the ascending `columns` and zeros elsewhere. */
export function addOuter(
  matrix: Triangle,
  columns: Int32Array,
  values: Float64Array,
  weight: number,
) {
  for (let i = 0; i < columns.length; i++) {
    const start = rowStart(columns[i]);
    const factor = weight * values[i];
    for (let j = 0; j <= i; j++) matrix[start + columns[j]] += factor * values[j];
  }
}

/**
 * Replaces the matrix by its Cholesky factor. A fit spends most of its time here, and working on
 * four rows at once is several times faster than ml-matrix.
 */
export function factorise(matrix: Triangle, size: number): void {
  const finishRow = (i: number, from: number) => {
    const rowI = rowStart(i);
    for (let j = from; j <= i; j++) {
      const rowJ = rowStart(j);
      let value = matrix[rowI + j];
      for (let k = 0; k < j; k++) value -= matrix[rowI + k] * matrix[rowJ + k];
      matrix[rowI + j] = i === j ? Math.sqrt(value) : value / matrix[rowJ + j];
    }
  };
  let i = 0;
  for (; i + 4 <= size; i += 4) {
    const a = rowStart(i),
      b = rowStart(i + 1),
      c = rowStart(i + 2),
      d = rowStart(i + 3);
    for (let j = 0, rowJ = 0; j < i; rowJ += ++j) {
      let sumA = 0,
        sumB = 0,
        sumC = 0,
        sumD = 0;
      for (let k = 0; k < j; k++) {
        const entry = matrix[rowJ + k];
        sumA += matrix[a + k] * entry;
        sumB += matrix[b + k] * entry;
        sumC += matrix[c + k] * entry;
        sumD += matrix[d + k] * entry;
      }
      const pivot = matrix[rowJ + j];
      matrix[a + j] = (matrix[a + j] - sumA) / pivot;
      matrix[b + j] = (matrix[b + j] - sumB) / pivot;
      matrix[c + j] = (matrix[c + j] - sumC) / pivot;
      matrix[d + j] = (matrix[d + j] - sumD) / pivot;
    }
    for (let row = i; row < i + 4; row++) finishRow(row, i);
  }
  for (; i < size; i++) finishRow(i, 0);
}

/** The x with LLᵀx = `target`, for the Cholesky factor L. */
export function solveWith(factor: Triangle, target: readonly number[]): Float64Array {
  const x = Float64Array.from(target);
  for (let row = 0; row < x.length; row++) {
    const start = rowStart(row);
    let value = x[row];
    for (let k = 0; k < row; k++) value -= factor[start + k] * x[k];
    x[row] = value / factor[start + row];
  }
  for (let row = x.length - 1; row >= 0; row--) {
    const start = rowStart(row);
    const value = (x[row] /= factor[start + row]);
    for (let k = 0; k < row; k++) x[k] -= factor[start + k] * value;
  }
  return x;
}

/** The columns of the inverse of the factor's diagonal block of `size` rows from row `from`. */
export function invertBlock(factor: Triangle, from: number, size: number): Float64Array[] {
  return Array.from({ length: size }, (_, column) => {
    const inverse = new Float64Array(size);
    for (let row = column; row < size; row++) {
      const start = rowStart(from + row) + from;
      let value = Number(row === column);
      for (let k = column; k < row; k++) value -= factor[start + k] * inverse[k];
      inverse[row] = value / factor[start + row];
    }
    return inverse;
  });
}

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at] * b[at];
  return total;
}
