/** H(z) = (b0 + b1·z⁻¹ + b2·z⁻²) / (1 + a1·z⁻¹ + a2·z⁻²) */
export interface Biquad {
  readonly b0: number;
  readonly b1: number;
  readonly b2: number;
  readonly a1: number;
  readonly a2: number;
}

/** The coefficients of s², s and 1. */
export type Quadratic = readonly [number, number, number];

/** The bilinear transform of an analogue section, with s = j falling on `hz`. */
export function bilinear(
  numerator: Quadratic,
  denominator: Quadratic,
  hz: number,
  sampleRate: number,
): Biquad {
  const k = Math.tan((Math.PI * hz) / sampleRate);
  const transform = ([square, linear, constant]: Quadratic) => [
    square + linear * k + constant * k * k,
    2 * (constant * k * k - square),
    square - linear * k + constant * k * k,
  ];
  const [b0, b1, b2] = transform(numerator);
  const [a0, a1, a2] = transform(denominator);
  return { b0: b0 / a0, b1: b1 / a0, b2: b2 / a0, a1: a1 / a0, a2: a2 / a0 };
}

export const passThrough: Biquad = { b0: 1, b1: 0, b2: 0, a1: 0, a2: 0 };

/** Two sections share a pass, because each one's recursion leaves the processor half idle. */
function filterPair(first: Biquad, second: Biquad, state: Float64Array, block: Float64Array) {
  const { b0, b1, b2, a1, a2 } = first;
  const { b0: d0, b1: d1, b2: d2, a1: c1, a2: c2 } = second;
  let x1 = state[0];
  let x2 = state[1];
  let y1 = state[2];
  let y2 = state[3];
  let z1 = state[4];
  let z2 = state[5];
  for (let n = 0; n < block.length; n++) {
    const x = block[n];
    const y = b0 * x + b1 * x1 + b2 * x2 - a2 * y2 - a1 * y1;
    const z = d0 * y + d1 * y1 + d2 * y2 - c2 * z2 - c1 * z1;
    block[n] = z;
    x2 = x1;
    x1 = x;
    y2 = y1;
    y1 = y;
    z2 = z1;
    z1 = z;
  }
  state[0] = x1;
  state[1] = x2;
  state[2] = y1;
  state[3] = y2;
  state[4] = z1;
  state[5] = z2;
}

/** A series of biquads that filters one block after another, in place. */
export function createCascade(biquads: readonly Biquad[]): (block: Float64Array) => void {
  const pairs = Array.from({ length: Math.ceil(biquads.length / 2) }, (_, pair) => ({
    first: biquads[2 * pair],
    second: biquads[2 * pair + 1] ?? passThrough,
    state: new Float64Array(6),
  }));
  return (block) => {
    for (const { first, second, state } of pairs) filterPair(first, second, state, block);
  };
}

export function filtered(samples: ArrayLike<number>, biquads: readonly Biquad[]): Float64Array {
  const result = new Float64Array(samples);
  createCascade(biquads)(result);
  return result;
}
