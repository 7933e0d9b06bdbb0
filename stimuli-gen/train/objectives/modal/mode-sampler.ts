import { createKernelResponse, type LineSpectra } from '../../kernel/kernel-response.ts';
import type { SpectralProblem } from '../../spectral-loss.ts';

/** So close to 1 that the loop is lossless in effect, yet no pivot can be exactly zero. */
const almostLossless = 1 - 1e-9;

/**
 * Draws mode shapes without finding poles. Over the band, the phases of coprime delays take all
 * combinations evenly. So cut the lossless loop at the input of line j, and drive that line at a
 * random frequency: what comes back has the same magnitude, so for one phase of line j the state x
 * is a mode. With j chosen in proportion to mⱼ, shapes turn up as often as among the real modes.
 */
export function createModeSampler(problem: SpectralProblem) {
  const size = problem.delays.length;
  const kernel = createKernelResponse({ ...problem, gamma: almostLossless });
  const cut = new Float64Array(2 * size + size * size);
  const cutGradient = new Float64Array(cut.length);
  const rowStart = (line: number) => (2 + line) * size;

  function cutAt(line: number, coefficients: Float64Array): Float64Array {
    cut.set(coefficients);
    cut.fill(0, 0, size).fill(0, rowStart(line), rowStart(line + 1));
    cut[line] = 1;
    return cut;
  }

  return {
    shapes(line: number, coefficients: Float64Array, batch: Int32Array, into: LineSpectra): void {
      kernel.states(cutAt(line, coefficients), batch, into);
    },

    /** Adds to the matrix's part of `gradient`, for a loss with dL = Σ Re(gᵀdx). */
    pullBack(
      line: number,
      coefficients: Float64Array,
      batch: Int32Array,
      sensitivities: LineSpectra,
      gradient: Float64Array,
    ): void {
      kernel.pullBack(cutAt(line, coefficients), batch, sensitivities, cutGradient);
      cutGradient.fill(0, rowStart(line), rowStart(line + 1));
      for (let at = rowStart(0); at < cut.length; at++) gradient[at] += cutGradient[at];
    },
  };
}
