import type { SpectralProblem, SpectralLoss } from '../spectral-loss.ts';
import { createInstance } from './instance.ts';

/** The spectral loss and its gradient, in float32 WebAssembly SIMD. */
export function createKernelLoss(problem: SpectralProblem): SpectralLoss {
  const kernel = createInstance(problem);
  return (coefficients, batch, gradient) => {
    kernel.load(coefficients);
    let loss = 0;
    let power = 0;
    for (let first = 0; first < batch.length; first += kernel.batch.length) {
      const part = batch.subarray(first, first + kernel.batch.length);
      kernel.batch.set(part);
      loss += kernel.exports.sumLoss(part.length, gradient !== undefined);
      power += kernel.exports.drainPower();
    }
    if (gradient) kernel.readGradient(gradient, 1 / batch.length);
    return { loss: loss / batch.length, meanPower: power / batch.length };
  };
}
