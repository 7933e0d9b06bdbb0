import type { SpectralProblem } from '../../spectral-loss.ts';
import { createLineSpectra } from '../output-spectrum.ts';
import { createModeSampler } from './mode-sampler.ts';

/**
 * A spread of about 1.5 dB. Some sparse matrices excite all modes alike, and without this floor
 * the logarithm's pull towards them would overpower both the ripple and the cap on sparsity.
 */
const varianceFloor = 0.03;

/**
 * log(floor + var|ρ| / mean(|ρ|)²), over `perLine` modes drawn at each line. A mode of shape x has
 * |ρ| = |cᵀΓ⁻¹x|·|bᵀUx| / Σ mᵢ|xᵢ|². The batch holds N·perLine bins, and `gradient` is added to.
 */
export function createExcitationLoss(problem: SpectralProblem, perLine: number) {
  const { delays, gamma } = problem;
  const size = delays.length;
  const order = delays.reduce((sum, delay) => sum + delay);
  const shares = Float64Array.from(delays, (delay) => delay / order);
  const inverseGains = Float64Array.from(delays, (delay) => gamma ** -delay);
  const sampler = createModeSampler(problem);
  const shapes = delays.map(() => createLineSpectra(size, perLine));
  const createVector = () => new Float64Array(size);
  const createList = () => new Float64Array(size * perLine);
  // Γ⁻¹c and Uᵀb
  const [taps, feeds, tapGradient, feedGradient] = Array.from({ length: 4 }, createVector);
  const [tapRe, tapIm, feedRe, feedIm, energies, residues] = Array.from({ length: 6 }, createList);

  function findResidues(line: number): void {
    const { re, im } = shapes[line];
    for (let draw = 0, mode = line * perLine; draw < perLine; draw++, mode++) {
      let outRe = 0;
      let outIm = 0;
      let inRe = 0;
      let inIm = 0;
      let energy = 0;
      for (let i = 0, at = draw; i < size; i++, at += perLine) {
        outRe += taps[i] * re[at];
        outIm += taps[i] * im[at];
        inRe += feeds[i] * re[at];
        inIm += feeds[i] * im[at];
        energy += shares[i] * (re[at] * re[at] + im[at] * im[at]);
      }
      tapRe[mode] = outRe;
      tapIm[mode] = outIm;
      feedRe[mode] = inRe;
      feedIm[mode] = inIm;
      energies[mode] = energy;
      residues[mode] =
        Math.sqrt((outRe * outRe + outIm * outIm) * (inRe * inRe + inIm * inIm)) / energy;
    }
  }

  /** Replaces a line's shapes by their sensitivities, where ∂L/∂|ρ| = scale·(|ρ| − centre). */
  function toSensitivities(line: number, scale: number, centre: number): void {
    const { re, im } = shapes[line];
    for (let draw = 0, mode = line * perLine; draw < perLine; draw++, mode++) {
      const byLogResidue = scale * residues[mode] * (residues[mode] - centre);
      const byTap = byLogResidue / (tapRe[mode] ** 2 + tapIm[mode] ** 2 + Number.EPSILON);
      const byFeed = byLogResidue / (feedRe[mode] ** 2 + feedIm[mode] ** 2 + Number.EPSILON);
      const byEnergy = (-2 * byLogResidue) / energies[mode];
      const outRe = byTap * tapRe[mode];
      const outIm = byTap * tapIm[mode];
      const inRe = byFeed * feedRe[mode];
      const inIm = byFeed * feedIm[mode];
      for (let i = 0, at = draw; i < size; i++, at += perLine) {
        tapGradient[i] += outRe * re[at] + outIm * im[at];
        feedGradient[i] += inRe * re[at] + inIm * im[at];
        re[at] = taps[i] * outRe + feeds[i] * inRe + byEnergy * shares[i] * re[at];
        im[at] = -(taps[i] * outIm + feeds[i] * inIm + byEnergy * shares[i] * im[at]);
      }
    }
  }

  return (coefficients: Float64Array, batch: Int32Array, gradient?: Float64Array): number => {
    const binsOf = (line: number) => batch.subarray(line * perLine, (line + 1) * perLine);
    const entry = (row: number, column: number) => (2 + row) * size + column;
    feeds.fill(0);
    for (let i = 0; i < size; i++) {
      taps[i] = inverseGains[i] * coefficients[size + i];
      for (let row = 0; row < size; row++)
        feeds[i] += coefficients[row] * coefficients[entry(row, i)];
    }
    let mean = 0;
    let meanSquare = 0;
    for (let line = 0; line < size; line++) {
      sampler.shapes(line, coefficients, binsOf(line), shapes[line]);
      findResidues(line);
      for (let mode = line * perLine; mode < (line + 1) * perLine; mode++) {
        mean += (shares[line] / perLine) * residues[mode];
        meanSquare += (shares[line] / perLine) * residues[mode] ** 2;
      }
    }
    const variance = varianceFloor + meanSquare / mean ** 2 - 1;
    if (!gradient) return Math.log(variance);

    tapGradient.fill(0);
    feedGradient.fill(0);
    for (let line = 0; line < size; line++) {
      const scale = (2 * shares[line]) / (perLine * variance * mean ** 2);
      toSensitivities(line, scale, meanSquare / mean);
      sampler.pullBack(line, coefficients, binsOf(line), shapes[line], gradient);
    }
    for (let i = 0; i < size; i++) {
      gradient[size + i] += inverseGains[i] * tapGradient[i];
      for (let row = 0; row < size; row++) {
        gradient[row] += coefficients[entry(row, i)] * feedGradient[i];
        gradient[entry(row, i)] += coefficients[row] * feedGradient[i];
      }
    }
    return Math.log(variance);
  };
}
