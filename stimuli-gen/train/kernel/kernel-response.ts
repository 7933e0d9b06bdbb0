import type { SpectralProblem } from '../spectral-loss.ts';
import { createInstance } from './instance.ts';

/** One complex value for each line and bin: line i at batch[k] is at index i·batch.length + k. */
export interface LineSpectra {
  readonly re: Float32Array;
  readonly im: Float32Array;
}

/** The kernel's solver, for an objective that brings its own loss. */
export interface KernelResponse {
  /** x = P⁻¹b, so that Hᵢ = cᵢxᵢ. */
  states(coefficients: Float64Array, batch: Int32Array, into: LineSpectra): void;
  /** Fills `gradient` for a loss with dL = Σ Re(gᵀdx) over the bins. Its part for c is zero. */
  pullBack(
    coefficients: Float64Array,
    batch: Int32Array,
    sensitivities: LineSpectra,
    gradient: Float64Array,
  ): void;
}

const binsPerTile = 16;
/** Where each bin's real part lies in a tile; its imaginary part is four floats on. */
const lanes = Int32Array.from({ length: binsPerTile }, (_, bin) => 2 * bin - (bin % 4));

export function createKernelResponse(problem: SpectralProblem): KernelResponse {
  const size = problem.delays.length;
  const { exports, batch: kernelBatch, load, readGradient } = createInstance(problem);
  const [stateTiles, sensitivityTiles] = [exports.states, exports.adjoints].map(
    ({ value }) => new Float32Array(exports.memory.buffer, value, 2 * binsPerTile * size),
  );

  /** Solves at the tile of bins from batch[first] on, and says how many of them there are. */
  function solveFrom(batch: Int32Array, first: number): number {
    const count = Math.min(binsPerTile, batch.length - first);
    for (let bin = 0; bin < count; bin++) kernelBatch[bin] = batch[first + bin];
    exports.solve(0);
    return count;
  }

  return {
    states(coefficients, batch, { re, im }) {
      const bins = batch.length;
      load(coefficients);
      for (let first = 0; first < bins; first += binsPerTile) {
        const count = solveFrom(batch, first);
        for (let line = 0; line < size; line++) {
          for (let bin = 0; bin < count; bin++) {
            const lane = 2 * binsPerTile * line + lanes[bin];
            re[line * bins + first + bin] = stateTiles[lane];
            im[line * bins + first + bin] = stateTiles[lane + 4];
          }
        }
      }
    },

    pullBack(coefficients, batch, { re, im }, gradient) {
      const bins = batch.length;
      load(coefficients);
      for (let first = 0; first < bins; first += binsPerTile) {
        const count = solveFrom(batch, first);
        if (count < binsPerTile) sensitivityTiles.fill(0);
        for (let line = 0; line < size; line++) {
          for (let bin = 0; bin < count; bin++) {
            const lane = 2 * binsPerTile * line + lanes[bin];
            sensitivityTiles[lane] = re[line * bins + first + bin];
            sensitivityTiles[lane + 4] = im[line * bins + first + bin];
          }
        }
        exports.pullBack();
        if (first % kernelBatch.length === 0) exports.drainSums();
      }
      exports.drainSums();
      readGradient(gradient, 1);
    },
  };
}
