// The float64 products behind the matrix exponential, which would otherwise take a tenth of an epoch.

/** sum += AB for row-major matrices, zero-padded to `width`, a multiple of 4, in both directions. */
export function addProduct(sum: usize, a: usize, b: usize, size: usize, width: usize): void {
  const row: usize = 8 * width;
  for (let i: usize = 0; i < size * row; i += 2 * row) {
    for (let j: usize = 0; j < row; j += 32) {
      const top = sum + i + j,
        bottom = top + row;
      let topLeft = v128.load(top),
        topRight = v128.load(top, 16);
      let bottomLeft = v128.load(bottom),
        bottomRight = v128.load(bottom, 16);
      for (let p = a + i, q = b + j; p < a + i + 8 * size; p += 8, q += row) {
        const upper = v128.load64_splat(p),
          lower = v128.load64_splat(p + row);
        const left = v128.load(q),
          right = v128.load(q, 16);
        topLeft = f64x2.add(topLeft, f64x2.mul(upper, left));
        topRight = f64x2.add(topRight, f64x2.mul(upper, right));
        bottomLeft = f64x2.add(bottomLeft, f64x2.mul(lower, left));
        bottomRight = f64x2.add(bottomRight, f64x2.mul(lower, right));
      }
      v128.store(top, topLeft);
      v128.store(top, topRight, 16);
      v128.store(bottom, bottomLeft);
      v128.store(bottom, bottomRight, 16);
    }
  }
}
