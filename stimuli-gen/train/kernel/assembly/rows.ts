// The inner loops: operations along a row or a column of tiles.
import { accumulate, add, im, mul, put, putProduct, QUAD, re, sub, TILE, VECTOR } from './quad';

/** In place of a factor: multiply by nothing. */
export const UNSCALED: usize = 0;
export const ZERO_TILE = memory.data(128, 64);

function subtractProduct(target: usize, real: v128, imaginary: v128, source: usize): void {
  const sourceRe = re(source),
    sourceIm = im(source);
  put(
    target,
    sub(re(target), sub(mul(real, sourceRe), mul(imaginary, sourceIm))),
    sub(im(target), add(mul(real, sourceIm), mul(imaginary, sourceRe))),
  );
}

/** targets[k] −= factor·sources[k], for `count` adjacent targets and sources `stride` apart. */
export function eliminate(
  targets: usize,
  factor: usize,
  sources: usize,
  stride: usize,
  count: usize,
): void {
  if (count === 0) return;
  const re0 = re(factor),
    im0 = im(factor),
    re1 = re(factor + QUAD),
    im1 = im(factor + QUAD);
  const re2 = re(factor + 2 * QUAD),
    im2 = im(factor + 2 * QUAD),
    re3 = re(factor + 3 * QUAD),
    im3 = im(factor + 3 * QUAD);
  const end = targets + count * TILE;
  do {
    subtractProduct(targets, re0, im0, sources);
    subtractProduct(targets + QUAD, re1, im1, sources + QUAD);
    subtractProduct(targets + 2 * QUAD, re2, im2, sources + 2 * QUAD);
    subtractProduct(targets + 3 * QUAD, re3, im3, sources + 3 * QUAD);
    targets += TILE;
    sources += stride;
  } while (targets < end);
}

/** targets[k] = offsetₖ + weightₖ·source, for one or more pairs of f32 in memory. */
export function affineRow(targets: usize, pairs: usize, source: usize, count: usize): void {
  const re0 = re(source),
    im0 = im(source),
    re1 = re(source + QUAD),
    im1 = im(source + QUAD);
  const re2 = re(source + 2 * QUAD),
    im2 = im(source + 2 * QUAD),
    re3 = re(source + 3 * QUAD),
    im3 = im(source + 3 * QUAD);
  const end = targets + count * TILE;
  do {
    const offset = v128.load32_splat(pairs),
      weight = v128.load32_splat(pairs, 4);
    put(targets, add(offset, mul(weight, re0)), mul(weight, im0));
    put(targets + QUAD, add(offset, mul(weight, re1)), mul(weight, im1));
    put(targets + 2 * QUAD, add(offset, mul(weight, re2)), mul(weight, im2));
    put(targets + 3 * QUAD, add(offset, mul(weight, re3)), mul(weight, im3));
    targets += TILE;
    pairs += 8;
  } while (targets < end);
}

/** Two quads of `mix`. With all four at once, V8 runs out of registers. */
function mixHalf(
  target: usize,
  factor: usize,
  base: usize,
  weights: usize,
  weightStride: usize,
  tiles: usize,
  tileStride: usize,
  count: usize,
  at: usize,
): void {
  let re0 = re(base + at),
    im0 = im(base + at),
    re1 = re(base + at + QUAD),
    im1 = im(base + at + QUAD);
  const end = tiles + count * tileStride;
  do {
    const weight = v128.load32_splat(weights);
    re0 = add(re0, mul(weight, re(tiles + at)));
    im0 = add(im0, mul(weight, im(tiles + at)));
    re1 = add(re1, mul(weight, re(tiles + at + QUAD)));
    im1 = add(im1, mul(weight, im(tiles + at + QUAD)));
    weights += weightStride;
    tiles += tileStride;
  } while (tiles < end);
  if (factor === UNSCALED) {
    put(target + at, re0, im0);
    put(target + at + QUAD, re1, im1);
  } else {
    putProduct(target + at, re0, im0, factor + at);
    putProduct(target + at + QUAD, re1, im1, factor + at + QUAD);
  }
}

/** target = factor·(base + Σ weights[k]·tiles[k]), for one or more real weights in memory. */
export function mix(
  target: usize,
  factor: usize,
  base: usize,
  weights: usize,
  weightStride: usize,
  tiles: usize,
  tileStride: usize,
  count: usize,
): void {
  mixHalf(target, factor, base, weights, weightStride, tiles, tileStride, count, 0);
  mixHalf(target, factor, base, weights, weightStride, tiles, tileStride, count, 2 * QUAD);
}

/** Adds Re(y xᵀ) to the count × count vectors from `sum` on. */
export function accumulateOuterProduct(sum: usize, y: usize, x: usize, count: usize): void {
  for (let a = y; a < y + count * TILE; a += TILE) {
    const re0 = re(a),
      im0 = im(a),
      re1 = re(a + QUAD),
      im1 = im(a + QUAD);
    const re2 = re(a + 2 * QUAD),
      im2 = im(a + 2 * QUAD),
      re3 = re(a + 3 * QUAD),
      im3 = im(a + 3 * QUAD);
    for (let b = x; b < x + count * TILE; b += TILE, sum += VECTOR) {
      const low = add(realPart(re0, im0, b), realPart(re1, im1, b + QUAD));
      const high = add(realPart(re2, im2, b + 2 * QUAD), realPart(re3, im3, b + 3 * QUAD));
      accumulate(sum, add(low, high));
    }
  }
}

function realPart(real: v128, imaginary: v128, factor: usize): v128 {
  return sub(mul(real, re(factor)), mul(imaginary, im(factor)));
}
