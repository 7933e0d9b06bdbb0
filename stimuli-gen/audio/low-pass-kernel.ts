/** Band edges are in cycles a sample. */
export interface LowPassMask {
  readonly passEdge: number;
  readonly stopEdge: number;
  /** Above 50 dB. The ripple in the pass band is as small as what the stop band lets through. */
  readonly attenuationDb: number;
}

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > sum * Number.EPSILON; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}

/**
 * A zero-phase low-pass, designed by Kaiser's window formulas, that yields the signal's value
 * `fraction` of a sample after the input under its middle tap. Its gain at 0 Hz is exactly 1.
 */
export function lowPassKernel(mask: LowPassMask, fraction = 0): Float64Array {
  const { passEdge, stopEdge, attenuationDb } = mask;
  const beta = 0.1102 * (attenuationDb - 8.7);
  const halfWidth = (attenuationDb - 7.95) / (2.285 * 2 * Math.PI * (stopEdge - passEdge)) / 2;
  const middle = Math.ceil(halfWidth);
  const taps = Float64Array.from({ length: 2 * middle + 1 }, (_, index) => {
    const offset = index - middle - fraction;
    if (Math.abs(offset) > halfWidth) return 0;
    const angle = Math.PI * (passEdge + stopEdge) * offset;
    const sinc = angle === 0 ? 1 : Math.sin(angle) / angle;
    return sinc * besselI0(beta * Math.sqrt(1 - (offset / halfWidth) ** 2));
  });
  const gain = taps.reduce((sum, tap) => sum + tap);
  return taps.map((tap) => tap / gain);
}
