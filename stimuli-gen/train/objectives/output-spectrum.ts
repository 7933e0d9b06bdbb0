import { createKernelResponse, type LineSpectra } from '../kernel/kernel-response.ts';
import type { SpectralProblem } from '../spectral-loss.ts';

export function createLineSpectra(size: number, count: number): LineSpectra {
  return { re: new Float32Array(size * count), im: new Float32Array(size * count) };
}

/** H = cᵀx (equation 11) at `count` bins, and the way back from a loss on H to the coefficients. */
export function createOutputSpectrum(problem: SpectralProblem, count: number) {
  const size = problem.delays.length;
  const kernel = createKernelResponse(problem);
  const states = createLineSpectra(size, count);
  const sensitivities = createLineSpectra(size, count);
  const [re, im] = [new Float64Array(count), new Float64Array(count)];
  const outputGradient = new Float64Array(size);

  return {
    /** H after `forward`. The caller overwrites it with ∂L/∂Re H and ∂L/∂Im H for `backward`. */
    re,
    im,
    states,

    forward(coefficients: Float64Array, batch: Int32Array): void {
      kernel.states(coefficients, batch, states);
      re.fill(0);
      im.fill(0);
      for (let line = 0; line < size; line++) {
        const gain = coefficients[size + line];
        for (let bin = 0, at = line * count; bin < count; bin++, at++) {
          re[bin] += gain * states.re[at];
          im[bin] += gain * states.im[at];
        }
      }
    },

    /** Fills `gradient`. A term on the channels Hᵢ = cᵢxᵢ gives its ∂L/∂Hᵢ as `slopes`·Hᵢ. */
    backward(
      coefficients: Float64Array,
      batch: Int32Array,
      gradient: Float64Array,
      slopes?: Float32Array,
    ): void {
      for (let line = 0; line < size; line++) {
        const gain = coefficients[size + line];
        let sum = 0;
        for (let bin = 0, at = line * count; bin < count; bin++, at++) {
          const own = slopes ? slopes[at] * gain : 0;
          const byRe = re[bin] + own * states.re[at];
          const byIm = im[bin] + own * states.im[at];
          sum += byRe * states.re[at] + byIm * states.im[at];
          sensitivities.re[at] = gain * byRe;
          sensitivities.im[at] = -gain * byIm;
        }
        outputGradient[line] = sum;
      }
      kernel.pullBack(coefficients, batch, sensitivities, gradient);
      gradient.set(outputGradient, size);
    },
  };
}
