export interface RootSample {
  readonly x: number;
  readonly value: number;
}

const maxSteps = 100;
const maxSamples = 8;
/** Shared between calls, as there is a call for each of many thousand poles. */
const [values, estimates] = [0, 0].map(() => new Float64Array(maxSamples + 1));

/**
 * The zero of a smooth function between two samples of opposite sign. Each step interpolates x
 * through all samples so far (Neville's scheme, of order nearly 2), or halves the bracket if that
 * would leave it.
 */
export function findBracketedRoot(
  evaluate: (x: number) => number,
  first: RootSample,
  last: RootSample,
  tolerance: number,
): number {
  let low = first.x;
  let high = last.x;
  values[0] = first.value;
  estimates[0] = first.x;
  let samples = 1;
  let { x, value } = last;
  for (let step = 0; step < maxSteps && value !== 0; step++) {
    let next = x;
    for (let i = samples - 1; i >= 0; i--) {
      next += (value * (estimates[i] - next)) / (value - values[i]);
      estimates[i] = next;
    }
    if (Math.abs(next - x) <= tolerance && step > 0) return next;
    if (!(next > low && next < high) || samples > maxSamples) {
      next = (low + high) / 2;
      samples = 0;
    }
    values[samples] = value;
    estimates[samples++] = x;
    x = next;
    value = evaluate(x);
    if (value > 0 === first.value > 0) low = x;
    else high = x;
    if (high - low <= tolerance) break;
  }
  return x;
}
