// MATLAB's Level 5 format, as far as arrays of real numbers need it. It is read and written here
// because the well-known reader for JavaScript, mat-for-js, is under the GPL.

export interface MatArray {
  /** At least two dimensions. */
  readonly shape: readonly number[];
  /** Column-major: the first index runs fastest. */
  readonly values: ArrayLike<number>;
}

export const elementTypes = { int8: 1, int32: 5, uint32: 6, double: 9, matrix: 14, compressed: 15 };
export const doubleClass = 6;
/** The most entries that one array may have. */
export const maxEntries = 30e6;
