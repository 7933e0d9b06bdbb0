// The route for scattering, A = D₄U₄D₃U₃D₂U₂D₁U₁D₀ (equation 23). Multiplying that out at every
// bin takes three products of matrices. But U₁ and U₄ are orthogonal, so for v = U₁D₀x,
// (D⁻¹ − A)x = b is the same as
//
//     (U₄ᵀEU₁ᵀ − D₃·U₃D₂U₂·D₁)v = U₄ᵀD₄⁻¹b, where E = D₄⁻¹D⁻¹D₀⁻¹.
//
// An entry of U₄ᵀEU₁ᵀ or of U₃D₂U₂ is a sum of N phasors, with weights that all bins share. The
// delays of D₂ are evenly spaced, so around their centre its phasors come in conjugate pairs,
// which halves its sum. The centre's own delay is moved to D₃.
import type { SpectralProblem } from '../../spectral-loss.ts';
import { accumulate, add, div, load, mul, scalar, sub, type Pass } from './assembler.ts';
import { plus, read, realProduct, scaled, times, write, type Complex } from './complex.ts';
import { createSystem, mix, outerProduct } from './linear.ts';
import type { Route } from './route.ts';
import { createTangents } from './tangents.ts';
import { createWorkspace, drain, range, type Cell } from './workspace.ts';

/** Where one line of E outweighs another by more, their sum would lose the weaker one's digits. */
const maxGain = 4;

export function createCascadeRoute(
  { delays, gamma, bins }: SpectralProblem,
  [m0, m1, m2, m3, m4]: readonly (readonly number[])[],
): Route | undefined {
  const size = delays.length;
  const [half, entries] = [size / 2, size * size];
  const centre = (m2[0] + m2[size - 1]) / 2;
  // E, D₀⁻¹, D₁, D₂, D₃ and D₄⁻¹, each as the delays d of its entries (γ/z)^d. D₀ also holds Γ,
  // which is a gain without a delay.
  const diagonals = [
    delays.map((delay, i) => -(delay + m0[i] + m4[i])),
    m0.map((delay) => -delay),
    m1,
    m2.map((delay) => delay - centre),
    m3.map((delay) => delay + centre),
    m4.map((delay) => -delay),
  ];
  const gains = diagonals.flatMap((diagonal, k) =>
    diagonal.map((delay, i) => gamma ** (k === 1 ? delay - delays[i] : delay)),
  );
  const isPaired = m2.every((delay, i) => delay + m2[size - 1 - i] === 2 * centre);
  if (!isPaired || gains.some((gain) => gain > maxGain)) return undefined;

  const space = createWorkspace();
  const system = createSystem(space, size);
  const phasors = diagonals.map(() => space.cells(size));
  const [e, d0Inverse, d1, d2, d3, d4Inverse] = phasors;
  const [states, sensitivities, carried] = range(3).map(() => space.cells(size));
  /** The signal that enters each of U₁ to U₄. */
  const taps = range(4).map(() => space.cells(size));
  const inputGains = space.floats(size);
  const matrices = range(4).map(() => space.floats(entries));
  /** N weights for each entry of U₄ᵀEU₁ᵀ, and of −U₃D₂U₂: for the real parts, then the imaginary. */
  const [outerWeights, innerWeights] = range(2).map(() => space.floats(entries * size));
  const inputSums = space.sums(size);
  const matrixSums = matrices.map(() => space.sums(entries));
  const constants = space.floats(1 + gains.length);
  constants.set([0.5, ...gains]);
  const { tangents, passes, setPowers } = createTangents(space, gains.length, bins);
  setPowers(diagonals.flat().map((delay) => -delay));

  // (1 + jt)/(1 − jt) = 2(1 + jt)/(1 + t²) − 1
  const findPhasors: Pass = () => {
    const oneHalf = scalar(constants, 0);
    phasors.flat().forEach((cell, at) => {
      const [t, gain] = [load(tangents[at]), scalar(constants, 1 + at)];
      const scale = div(gain, add(oneHalf, mul(mul(oneHalf, t), t)));
      write(cell, [sub(scale, gain), mul(scale, t)]);
    });
  };

  // −D₃·U₃D₂U₂·D₁, a row in each pass.
  const formInner = system.matrix.map((row, i): Pass => () => {
    const held = d2.slice(0, half).map(read);
    row.forEach((cell, j) => {
      const weight = (k: number) => scalar(innerWeights, (i * size + j) * size + k);
      const terms = held.map(([re, im], k): Complex => [
        mul(re, weight(k)),
        mul(im, weight(half + k)),
      ]);
      write(cell, times(times(terms.reduce(plus), read(d1[j])), read(d3[i])));
    });
  });
  const cells = system.matrix.flat();
  const addOuter = mix(cells, (at, k) => scalar(outerWeights, at * size + k), e, {
    first: (sum, at) => plus(sum, read(cells[at])),
  });

  const [u1, u2, u3, u4] = matrices.map((u) => (i: number, j: number) => scalar(u, i * size + j));
  const transposed = (u: typeof u1) => (i: number, j: number) => u(j, i);
  const then = (diagonal: Cell[]) => ({
    last: (sum: Complex, i: number) => times(sum, read(diagonal[i])),
  });
  const multiply =
    (targets: Cell[], diagonal: Cell[], sources: Cell[]): Pass =>
    () =>
      targets.forEach((cell, i) => write(cell, times(read(diagonal[i]), read(sources[i]))));

  const solve: Pass[] = [
    ...passes,
    findPhasors,
    ...formInner,
    ...addOuter,
    () =>
      carried.forEach((cell, i) => write(cell, scaled(read(d4Inverse[i]), scalar(inputGains, i)))),
    ...mix(system.x, transposed(u4), carried),
    ...system.solve(),
    ...mix(taps[0], transposed(u1), system.x),
    multiply(states, d0Inverse, taps[0]),
  ];

  // ∂L/∂Uₖ = Re(r sᵀ), for its tap s and the loss's sensitivity r to its output. Two arrays take
  // turns to hold r.
  const [y, r] = [carried, sensitivities];
  const pullBack: Pass[] = [
    multiply(taps[1], d1, system.x),
    ...mix(taps[2], u2, taps[1], then(d2)),
    ...mix(taps[3], u3, taps[2], then(d3)),
    multiply(r, d0Inverse, sensitivities),
    ...mix(y, u1, r),
    ...system.solveTransposed(y),
    ...mix(r, u4, y),
    () =>
      r.forEach((cell, i) => accumulate(inputSums, i, realProduct(read(cell), read(d4Inverse[i])))),
    ...outerProduct(matrixSums[3], r, taps[3]),
    multiply(y, d3, y),
    ...outerProduct(matrixSums[2], y, taps[2]),
    ...mix(r, transposed(u3), y, then(d2)),
    ...outerProduct(matrixSums[1], r, taps[1]),
    ...mix(y, transposed(u2), r, then(d1)),
    ...outerProduct(matrixSums[0], y, taps[0]),
  ];

  const lines = range(size);
  /** For each entry in the first half of D₂, its partner's gain over its own. */
  const pairRatios = range(half).map((k) => gamma ** (2 * (centre - m2[k])));

  return {
    space,
    states,
    sensitivities,
    risk: system.risk,
    solve,
    pullBack,

    load(coefficients) {
      inputGains.set(coefficients.subarray(0, size));
      const [first, second, third, fourth] = matrices.map((matrix, k) => {
        const u = coefficients.subarray((2 + k * size) * size, (2 + (k + 1) * size) * size);
        matrix.set(u);
        return u;
      });
      for (let i = 0, at = 0; i < size; i++) {
        for (let j = 0; j < size; j++, at += size) {
          for (let k = 0; k < size; k++)
            outerWeights[at + k] = fourth[k * size + i] * first[j * size + k];
          for (let k = 0, pair = size - 1; k < half; k++, pair--) {
            const own = third[i * size + k] * second[k * size + j];
            const conjugate = third[i * size + pair] * second[pair * size + j] * pairRatios[k];
            innerWeights[at + k] = -(own + conjugate);
            innerWeights[at + half + k] = -(own - conjugate);
          }
        }
      }
      return lines;
    },

    drainInto(gradient) {
      for (let i = 0; i < size; i++) gradient[i] += drain(inputSums, i);
      matrixSums.forEach((sums, k) => {
        for (let at = 0; at < entries; at++)
          gradient[2 * size + k * entries + at] += drain(sums, at);
      });
    },
  };
}
