// Operations on whole tiles. Their four quads are written out, as V8 would not unroll them well.
import { add, im, mul, productRe, put, putProduct, putReciprocal, QUAD, re, sub } from './quad';

export function copyTile(target: usize, source: usize): void {
  put(target, re(source), im(source));
  put(target + QUAD, re(source + QUAD), im(source + QUAD));
  put(target + 2 * QUAD, re(source + 2 * QUAD), im(source + 2 * QUAD));
  put(target + 3 * QUAD, re(source + 3 * QUAD), im(source + 3 * QUAD));
}

/** target += source */
export function addTile(target: usize, source: usize): void {
  addQuad(target, source);
  addQuad(target + QUAD, source + QUAD);
  addQuad(target + 2 * QUAD, source + 2 * QUAD);
  addQuad(target + 3 * QUAD, source + 3 * QUAD);
}

function addQuad(target: usize, source: usize): void {
  put(target, add(re(target), re(source)), add(im(target), im(source)));
}

/** target = a·b */
export function multiply(target: usize, a: usize, b: usize): void {
  putProduct(target, re(a), im(a), b);
  putProduct(target + QUAD, re(a + QUAD), im(a + QUAD), b + QUAD);
  putProduct(target + 2 * QUAD, re(a + 2 * QUAD), im(a + 2 * QUAD), b + 2 * QUAD);
  putProduct(target + 3 * QUAD, re(a + 3 * QUAD), im(a + 3 * QUAD), b + 3 * QUAD);
}

/** target = 1 / (source − shift) */
export function invert(target: usize, source: usize, shift: v128): void {
  putReciprocal(target, sub(re(source), shift), im(source));
  putReciprocal(target + QUAD, sub(re(source + QUAD), shift), im(source + QUAD));
  putReciprocal(target + 2 * QUAD, sub(re(source + 2 * QUAD), shift), im(source + 2 * QUAD));
  putReciprocal(target + 3 * QUAD, sub(re(source + 3 * QUAD), shift), im(source + 3 * QUAD));
}

function addScaledQuad(target: usize, base: usize, weight: v128, source: usize): void {
  put(target, add(re(base), mul(weight, re(source))), add(im(base), mul(weight, im(source))));
}

/** target = base + weight·source, for a real weight. */
export function addScaled(target: usize, base: usize, weight: v128, source: usize): void {
  addScaledQuad(target, base, weight, source);
  addScaledQuad(target + QUAD, base + QUAD, weight, source + QUAD);
  addScaledQuad(target + 2 * QUAD, base + 2 * QUAD, weight, source + 2 * QUAD);
  addScaledQuad(target + 3 * QUAD, base + 3 * QUAD, weight, source + 3 * QUAD);
}

function affineQuad(target: usize, offset: v128, weight: v128, source: usize): void {
  put(target, add(offset, mul(weight, re(source))), mul(weight, im(source)));
}

/** target = offset + weight·source, for a real offset and weight. */
export function affine(target: usize, offset: v128, weight: v128, source: usize): void {
  affineQuad(target, offset, weight, source);
  affineQuad(target + QUAD, offset, weight, source + QUAD);
  affineQuad(target + 2 * QUAD, offset, weight, source + 2 * QUAD);
  affineQuad(target + 3 * QUAD, offset, weight, source + 3 * QUAD);
}

/** Re(a·b), summed over the four quads. */
export function realProduct(a: usize, b: usize): v128 {
  const low = add(productRe(a, b), productRe(a + QUAD, b + QUAD));
  return add(
    low,
    add(productRe(a + 2 * QUAD, b + 2 * QUAD), productRe(a + 3 * QUAD, b + 3 * QUAD)),
  );
}
