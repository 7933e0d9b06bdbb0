import type { SpectralProblem } from '../spectral-loss.ts';
import { instantiate, type KernelExports } from './module.ts';

/** A copy of the kernel that is set up for one problem. */
export interface KernelInstance {
  readonly exports: KernelExports;
  /** The bins to work on next. */
  readonly batch: Int32Array;
  /** Sets the coefficients and clears the gradient. */
  load(coefficients: Float64Array): void;
  readGradient(gradient: Float64Array, factor: number): void;
}

const routeCodes = { matrix: 0, reflection: 1, cascade: 2, inputFirst: 3 };

/**
 * The factor on each coefficient that makes the loop decay: A = UΓ (equation 5), and γ^d for each
 * delay d of a cascade. A reflection needs v both with and without Γ, so it applies Γ itself.
 */
function attenuations({ delays, loop, gamma }: SpectralProblem): number[] {
  const ones = delays.map(() => 1);
  if (loop.route === 'reflection') return [...ones, ...ones, ...ones];
  const none = delays.map(() => 0);
  const [first, ...following] = loop.route === 'cascade' ? loop.stageDelays : [none, none];
  const matrices = following.flatMap((after, stage) =>
    after.flatMap((own) =>
      delays.map((delay, j) => gamma ** (stage === 0 ? own + delay + first[j] : own)),
    ),
  );
  return [...ones, ...ones, ...matrices];
}

/** Fills the two tables that assembly/phasors.ts reads with z^p for each of these powers. */
function fillPhasorTables(exports: KernelExports, powers: readonly number[], bins: number): void {
  const quads = Math.ceil(powers.length / 4);
  const bits = Math.ceil(Math.log2(bins) / 2);
  exports.layOutPhasors(quads, bits);
  for (const [address, binStep] of [
    [exports.lowPhasors, 1],
    [exports.highPhasors, 2 ** bits],
  ] as const) {
    const table = new Float32Array(exports.memory.buffer, address.value);
    for (let row = 0; row < 2 ** bits; row++) {
      powers.forEach((power, index) => {
        // k·m is reduced modulo 2M while it is an exact integer.
        const angle = (Math.PI * ((row * binStep * power) % (2 * bins))) / bins;
        const lane = 8 * quads * row + 2 * index - (index % 4);
        table[lane] = Math.cos(angle);
        table[lane + 4] = Math.sin(angle);
      });
    }
  }
}

export function createInstance(problem: SpectralProblem): KernelInstance {
  const { delays, loop, gamma, bins } = problem;
  const stageDelays = loop.route === 'cascade' ? loop.stageDelays : [];
  const scales = Float64Array.from(attenuations(problem));
  const exports = instantiate();
  const stages = Math.max(0, stageDelays.length - 1);
  const route = loop.route === 'cascade' && loop.inputFirst ? 'inputFirst' : loop.route;
  exports.configure(routeCodes[route], delays.length, stages, scales.length);
  fillPhasorTables(exports, [...delays, ...stageDelays.flat().map((delay) => -delay)], bins);

  const { buffer } = exports.memory;
  new Float32Array(buffer, exports.lineGains.value).set(delays.map((delay) => gamma ** delay));
  const attenuated = new Float32Array(buffer, exports.coefficients.value, scales.length);
  const sums = new Float64Array(buffer, exports.gradient.value, scales.length);

  return {
    exports,
    batch: new Int32Array(buffer, exports.batch.value, exports.MAX_BATCH.value),
    load(coefficients) {
      for (let i = 0; i < scales.length; i++) attenuated[i] = scales[i] * coefficients[i];
      sums.fill(0);
      exports.prepare();
    },
    readGradient(gradient, factor) {
      for (let i = 0; i < scales.length; i++) gradient[i] = factor * scales[i] * sums[i];
    },
  };
}
