// A quad is one complex value at four bins: four real parts, then four imaginary parts.
// A tile is the same value at 16 bins. Its four quads never depend on each other, which keeps the
// processor busy through the long chains of an elimination. Both are passed by address.

export const VECTOR: usize = 16;
export const QUAD: usize = 2 * VECTOR;
export const TILE: usize = 4 * QUAD;
export const BINS_PER_TILE: i32 = 16;

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function re(quad: usize): v128 {
  return v128.load(quad);
}

export function im(quad: usize): v128 {
  return v128.load(quad, VECTOR);
}

export function put(quad: usize, real: v128, imaginary: v128): void {
  v128.store(quad, real);
  v128.store(quad, imaginary, VECTOR);
}

export function productRe(a: usize, b: usize): v128 {
  return sub(mul(re(a), re(b)), mul(im(a), im(b)));
}

export function productIm(a: usize, b: usize): v128 {
  return add(mul(re(a), im(b)), mul(im(a), re(b)));
}

/** Stores (real + j·imaginary) · factor. */
export function putProduct(quad: usize, real: v128, imaginary: v128, factor: usize): void {
  const factorRe = re(factor);
  const factorIm = im(factor);
  put(
    quad,
    sub(mul(real, factorRe), mul(imaginary, factorIm)),
    add(mul(real, factorIm), mul(imaginary, factorRe)),
  );
}

/** Stores 1 / (real + j·imaginary). */
export function putReciprocal(quad: usize, real: v128, imaginary: v128): void {
  const scale = f32x4.div(f32x4.splat(1), add(mul(real, real), mul(imaginary, imaginary)));
  put(quad, mul(real, scale), mul(f32x4.neg(imaginary), scale));
}

export function accumulate(sum: usize, value: v128): void {
  v128.store(sum, add(v128.load(sum), value));
}

export function sumOfLanes(value: v128): f64 {
  const low = <f64>f32x4.extract_lane(value, 0) + <f64>f32x4.extract_lane(value, 1);
  return low + <f64>f32x4.extract_lane(value, 2) + <f64>f32x4.extract_lane(value, 3);
}
