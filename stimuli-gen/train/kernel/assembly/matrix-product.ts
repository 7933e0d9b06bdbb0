// The float64 arithmetic behind the matrix exponential, which would otherwise take much of an epoch.
// Matrices are row-major, and zero-padded to `width`, a multiple of 4, in both directions.

/** sum = p·A + q·B, for the first `count` entries. */
export function combine(sum: usize, p: f64, a: usize, q: f64, b: usize, count: usize): void {
  for (let at: usize = 0; at < 8 * count; at += 16) {
    const first = f64x2.mul(f64x2.splat(p), v128.load(a + at));
    v128.store(sum + at, f64x2.add(first, f64x2.mul(f64x2.splat(q), v128.load(b + at))));
  }
}

/** sum = base + AB */
export function addProduct(
  sum: usize,
  base: usize,
  a: usize,
  b: usize,
  size: usize,
  width: usize,
): void {
  const row: usize = 8 * width;
  for (let i: usize = 0; i < size * row; i += 2 * row) {
    for (let j: usize = 0; j < row; j += 32) {
      const top = i + j,
        bottom = top + row;
      let topLeft = v128.load(base + top),
        topRight = v128.load(base + top, 16);
      let bottomLeft = v128.load(base + bottom),
        bottomRight = v128.load(base + bottom, 16);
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
      v128.store(sum + top, topLeft);
      v128.store(sum + top, topRight, 16);
      v128.store(sum + bottom, bottomLeft);
      v128.store(sum + bottom, bottomRight, 16);
    }
  }
}
