// Two band-pass filters at once, one in each lane. Each is a series of four sections
// (1 − z⁻²) / (1 + a1·z⁻¹ + a2·z⁻²) in direct form II.

const PAIR: usize = 16;

/** The next value of a section's recursion. The last one comes in last, as all else is known sooner. */
function recur(coefficients: usize, input: v128, last: v128, beforeLast: v128): v128 {
  const known = f64x2.sub(input, f64x2.mul(v128.load(coefficients, 16), beforeLast));
  return f64x2.sub(known, f64x2.mul(v128.load(coefficients), last));
}

/**
 * Filters float32 `samples`, and writes each frame's sum of squares to `sums`. `filter` holds a1
 * and a2 of each section, then the last two values of each section's recursion.
 */
export function sumBandSquares(
  filter: usize,
  samples: usize,
  frameSamples: usize,
  frames: usize,
  sums: usize,
): void {
  let p1 = v128.load(filter, 128);
  let p2 = v128.load(filter, 144);
  let q1 = v128.load(filter, 160);
  let q2 = v128.load(filter, 176);
  let r1 = v128.load(filter, 192);
  let r2 = v128.load(filter, 208);
  let s1 = v128.load(filter, 224);
  let s2 = v128.load(filter, 240);
  for (const last = sums + frames * PAIR; sums < last; sums += PAIR) {
    let sum = f64x2.splat(0);
    for (const end = samples + 4 * frameSamples; samples < end; samples += 4) {
      const p = recur(filter, f64x2.promote_low_f32x4(v128.load32_splat(samples)), p1, p2);
      const q = recur(filter + 2 * PAIR, f64x2.sub(p, p2), q1, q2);
      const r = recur(filter + 4 * PAIR, f64x2.sub(q, q2), r1, r2);
      const s = recur(filter + 6 * PAIR, f64x2.sub(r, r2), s1, s2);
      const output = f64x2.sub(s, s2);
      sum = f64x2.add(sum, f64x2.mul(output, output));
      p2 = p1;
      p1 = p;
      q2 = q1;
      q1 = q;
      r2 = r1;
      r1 = r;
      s2 = s1;
      s1 = s;
    }
    v128.store(sums, sum);
  }
  v128.store(filter, p1, 128);
  v128.store(filter, p2, 144);
  v128.store(filter, q1, 160);
  v128.store(filter, q2, 176);
  v128.store(filter, r1, 192);
  v128.store(filter, r2, 208);
  v128.store(filter, s1, 224);
  v128.store(filter, s2, 240);
}
