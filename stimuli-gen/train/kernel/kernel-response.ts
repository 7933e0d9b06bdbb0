import type { Problem } from '../spectral-loss.ts';
import { createInstance } from './instance.ts';

/** One complex value for each line and bin: line i at bin k is at index i·bins + k. */
export interface LineSpectra {
  readonly re: Float32Array;
  readonly im: Float32Array;
}

/** The kernel's solver over the whole grid, for an objective that brings its own loss. */
export interface KernelResponse {
  /** x = P⁻¹b, so that Hᵢ = cᵢxᵢ. The result is overwritten by the next call. */
  states(coefficients: Float64Array): LineSpectra;
  /** Fills `gradient` for a loss with dL = Σ Re(gᵀdx) over the bins. Its part for c is zero. */
  pullBack(coefficients: Float64Array, sensitivities: LineSpectra, gradient: Float64Array): void;
}

const binsPerTile = 16;
/** Where each bin's real part lies in a tile; its imaginary part is four floats on. */
const lanes = Int32Array.from({ length: binsPerTile }, (_, bin) => 2 * bin - (bin % 4));

export function createKernelResponse(problem: Problem): KernelResponse {
  const { bins } = problem;
  const size = problem.delays.length;
  const { exports, batch, load, readGradient } = createInstance(problem);
  const [stateTiles, sensitivityTiles] = [exports.states, exports.sensitivities].map(
    ({ value }) => new Float32Array(exports.memory.buffer, value, 2 * binsPerTile * size),
  );
  const spectra = { re: new Float32Array(size * bins), im: new Float32Array(size * bins) };

  /** Solves at the tile of bins from `first` on, and says how many of them are on the grid. */
  function solveFrom(first: number): number {
    for (let bin = 0; bin < binsPerTile; bin++) batch[bin] = first + bin;
    exports.solve(0);
    return Math.min(binsPerTile, bins - first);
  }

  return {
    states(coefficients) {
      load(coefficients);
      for (let first = 0; first < bins; first += binsPerTile) {
        const count = solveFrom(first);
        for (let line = 0; line < size; line++) {
          for (let bin = 0; bin < count; bin++) {
            const lane = 2 * binsPerTile * line + lanes[bin];
            spectra.re[line * bins + first + bin] = stateTiles[lane];
            spectra.im[line * bins + first + bin] = stateTiles[lane + 4];
          }
        }
      }
      return spectra;
    },

    pullBack(coefficients, { re, im }, gradient) {
      load(coefficients);
      for (let first = 0; first < bins; first += binsPerTile) {
        const count = solveFrom(first);
        if (count < binsPerTile) sensitivityTiles.fill(0);
        for (let line = 0; line < size; line++) {
          for (let bin = 0; bin < count; bin++) {
            const lane = 2 * binsPerTile * line + lanes[bin];
            sensitivityTiles[lane] = re[line * bins + first + bin];
            sensitivityTiles[lane + 4] = im[line * bins + first + bin];
          }
        }
        exports.pullBack();
        if (first % batch.length === 0) exports.drainSums();
      }
      exports.drainSums();
      readGradient(gradient, 1);
    },
  };
}
