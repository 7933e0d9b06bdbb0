/** Complex numbers as two arrays. Matrices are flat and row-major. */
export interface ComplexArray {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function createComplexArray(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

export function scaleRows({ re, im }: ComplexArray, factors: ComplexArray): void {
  const size = factors.re.length;
  for (let i = 0; i < size; i++) {
    const factorRe = factors.re[i];
    const factorIm = factors.im[i];
    for (let at = i * size; at < (i + 1) * size; at++) {
      const entryRe = re[at];
      re[at] = entryRe * factorRe - im[at] * factorIm;
      im[at] = entryRe * factorIm + im[at] * factorRe;
    }
  }
}

/** Replaces the complex matrix X by UX. `column` is room for one of its columns. */
export function mix({ re, im }: ComplexArray, matrix: Float64Array, column: ComplexArray): void {
  const { re: columnRe, im: columnIm } = column;
  const size = columnRe.length;
  for (let j = 0; j < size; j++) {
    for (let k = 0; k < size; k++) {
      columnRe[k] = re[k * size + j];
      columnIm[k] = im[k * size + j];
    }
    // Two rows share each load of the column. With an odd size, the last row pairs with itself.
    for (let i = 0; i < size; i += 2) {
      const upper = i * size;
      const lower = Math.min(i + 1, size - 1) * size;
      let upperRe = 0;
      let upperIm = 0;
      let lowerRe = 0;
      let lowerIm = 0;
      for (let k = 0; k < size; k++) {
        upperRe += matrix[upper + k] * columnRe[k];
        upperIm += matrix[upper + k] * columnIm[k];
        lowerRe += matrix[lower + k] * columnRe[k];
        lowerIm += matrix[lower + k] * columnIm[k];
      }
      re[upper + j] = upperRe;
      im[upper + j] = upperIm;
      re[lower + j] = lowerRe;
      im[lower + j] = lowerIm;
    }
  }
}

/**
 * LU factorisation in place, leaving the pivots on the diagonal. It does not exchange rows: for
 * I − L with ‖L‖ ≤ 1 every Schur complement has that form again, so no entry can grow.
 */
export function factorise({ re, im }: ComplexArray, size: number): void {
  for (let k = 0; k < size - 1; k++) {
    const top = k * size;
    const scale = 1 / (re[top + k] * re[top + k] + im[top + k] * im[top + k]);
    const inverseRe = re[top + k] * scale;
    const inverseIm = -im[top + k] * scale;
    for (let row = top + size; row < size * size; row += size) {
      const factorRe = re[row + k] * inverseRe - im[row + k] * inverseIm;
      const factorIm = re[row + k] * inverseIm + im[row + k] * inverseRe;
      re[row + k] = factorRe;
      im[row + k] = factorIm;
      for (let j = k + 1; j < size; j++) {
        const topRe = re[top + j];
        const topIm = im[top + j];
        re[row + j] -= factorRe * topRe - factorIm * topIm;
        im[row + j] -= factorRe * topIm + factorIm * topRe;
      }
    }
  }
}

/** Overwrites `vector` with the solution of the factorised system. */
export function solve({ re, im }: ComplexArray, vector: ComplexArray): void {
  const { re: xRe, im: xIm } = vector;
  const size = xRe.length;
  for (let i = 1; i < size; i++) {
    for (let j = 0; j < i; j++) {
      xRe[i] -= re[i * size + j] * xRe[j] - im[i * size + j] * xIm[j];
      xIm[i] -= re[i * size + j] * xIm[j] + im[i * size + j] * xRe[j];
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    let sumRe = xRe[i];
    let sumIm = xIm[i];
    for (let j = i + 1; j < size; j++) {
      sumRe -= re[i * size + j] * xRe[j] - im[i * size + j] * xIm[j];
      sumIm -= re[i * size + j] * xIm[j] + im[i * size + j] * xRe[j];
    }
    const pivotRe = re[i * size + i];
    const pivotIm = im[i * size + i];
    const scale = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
    xRe[i] = (sumRe * pivotRe + sumIm * pivotIm) * scale;
    xIm[i] = (sumIm * pivotRe - sumRe * pivotIm) * scale;
  }
}
