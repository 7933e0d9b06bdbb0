// The kernels' loss and gradient in plain float64, one bin at a time: to be read, and to test them.
import { Matrix, solve } from 'ml-matrix';
import type { SpectralProblem, SpectralLoss } from './spectral-loss.ts';

type Complex = readonly [re: number, im: number];
type Vector = readonly Complex[];
type Rows = readonly (readonly number[])[];

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const scaled = ([re, im]: Complex, factor: number): Complex => [factor * re, factor * im];
const sum = (terms: Vector): Complex => terms.reduce(([a, b], [c, d]) => [a + c, b + d]);
const transpose = <T>(rows: readonly (readonly T[])[]) =>
  rows[0].map((_, j) => rows.map((row) => row[j]));
const applyMatrix = (rows: Rows, vector: Vector): Vector =>
  rows.map((row) => sum(row.map((entry, j) => scaled(vector[j], entry))));
const applyDiagonal = (diagonal: Vector, vector: Vector): Vector =>
  vector.map((value, i) => times(diagonal[i], value));

/** A complex system, solved with pivoting as a real one of twice the size. */
function solveComplex(rows: readonly Vector[], given: Vector): Vector {
  const real = rows.flatMap((row) => [
    row.flatMap(([re, im]) => [re, -im]),
    row.flatMap(([re, im]) => [im, re]),
  ]);
  const solution = solve(real, Matrix.columnVector(given.flat())).to1DArray();
  return given.map((_, i) => [solution[2 * i], solution[2 * i + 1]]);
}

/** (|H| − 1)², and the s for which its change is Re(s·dH). */
function flatness([re, im]: Complex): { loss: number; slope: Complex } {
  const magnitude = Math.hypot(re, im);
  const factor = magnitude > 0 ? (2 * (magnitude - 1)) / magnitude : 0;
  return { loss: (magnitude - 1) ** 2, slope: scaled([re, -im], factor) };
}

function evaluateBin(
  problem: SpectralProblem,
  b: number[],
  c: number[],
  matrices: Rows[],
  bin: number,
) {
  const { delays, loop, gamma, bins } = problem;
  const size = delays.length;
  const zToThe = (power: number): Complex => {
    const angle = (Math.PI * ((bin * power) % (2 * bins))) / bins;
    return [Math.cos(angle), Math.sin(angle)];
  };
  // A = D_K U_K ⋯ D₁ U₁ D₀ Γ (equations 5 and 23); a single matrix has no delays around it.
  const none = delays.map(() => 0);
  const diagonals = (loop.route === 'cascade' ? loop.stageDelays : [none, none]).map((stage, k) =>
    stage.map((delay, i) => scaled(zToThe(-delay), gamma ** (k === 0 ? delay + delays[i] : delay))),
  );
  /** A vector at the input of each matrix, and at last after all of A. */
  const carryForward = (vector: Vector): Vector[] => {
    const taps = [applyDiagonal(diagonals[0], vector)];
    matrices.forEach((u, k) => taps.push(applyDiagonal(diagonals[k + 1], applyMatrix(u, taps[k]))));
    return taps;
  };

  // Equation 11: Hᵢ = cᵢxᵢ, where Px = b and P = D⁻¹ − A.
  const columns = delays.map((delay, j) => {
    const column = carryForward(delays.map((_, i) => [i === j ? -1 : 0, 0]))[matrices.length];
    return column.map((entry, i) => (i === j ? sum([entry, zToThe(delay)]) : entry));
  });
  // With the input first, Px = D⁻¹b, and the states that the output sums are Ax.
  const inputFirst = loop.route === 'cascade' && loop.inputFirst;
  const advances = delays.map((delay) => zToThe(inputFirst ? delay : 0));
  const x = solveComplex(
    transpose(columns),
    b.map((gain, i) => scaled(advances[i], gain)),
  );
  const taps = carryForward(x);
  const states = inputFirst ? taps[matrices.length] : x;
  const channels = states.map((state, i) => scaled(state, c[i]));

  // Equation 18
  const whole = flatness(sum(channels));
  const parts = channels.map(flatness);
  const slopes = parts.map(({ slope }) => sum([whole.slope, scaled(slope, 1 / size)]));

  // dL = Re(gᵀdx) and P·dx = db + dA·x, so with Pᵀy = g, dL = Re(yᵀdb + yᵀ·dA·x).
  const y = solveComplex(
    columns,
    slopes.map((slope, i) => times(advances[i], scaled(slope, c[i]))),
  );
  const matrixGradients: number[][] = [];
  let back = y;
  for (let k = matrices.length - 1; k >= 0; k--) {
    const output = applyDiagonal(diagonals[k + 1], back);
    matrixGradients[k] = output.flatMap((row) => taps[k].map((column) => times(row, column)[0]));
    back = applyMatrix(transpose(matrices[k]), output);
  }
  const byInput = inputFirst ? applyDiagonal(diagonals[0], back) : y;
  return {
    loss: parts.reduce((total, { loss }) => total + loss / size, whole.loss),
    power: Math.hypot(...sum(channels)) ** 2,
    gainGradient: [...byInput, ...applyDiagonal(slopes, states)].map(([re]) => re),
    matrixGradient: matrixGradients.flat(),
  };
}

function chunks<T>(items: readonly T[], length: number): T[][] {
  return Array.from({ length: items.length / length }, (_, i) =>
    items.slice(i * length, (i + 1) * length),
  );
}

/** From ∂L/∂U to ∂L/∂v, for U = I − 2vvᵀ. */
function vectorGradient(v: number[], flat: number[]): number[] {
  const rows = chunks(flat, v.length);
  return v.map((_, i) => v.reduce((total, vj, j) => total - 2 * (rows[i][j] + rows[j][i]) * vj, 0));
}

export function createPlainLoss(problem: SpectralProblem): SpectralLoss {
  const size = problem.delays.length;
  const reflects = problem.loop.route === 'reflection';
  return (coefficients, batch, gradient) => {
    const [b, c, ...rows] = chunks([...coefficients], size);
    const [v] = rows;
    const matrices = reflects
      ? [v.map((vi, i) => v.map((vj, j) => (i === j ? 1 : 0) - 2 * vi * vj))]
      : chunks(rows, size);
    const means = { loss: 0, meanPower: 0 };
    gradient?.fill(0);
    for (const bin of batch) {
      const { loss, power, gainGradient, matrixGradient } = evaluateBin(
        problem,
        b,
        c,
        matrices,
        bin,
      );
      means.loss += loss / batch.length;
      means.meanPower += power / batch.length;
      if (!gradient) continue;
      const feedbackGradient = reflects ? vectorGradient(v, matrixGradient) : matrixGradient;
      [...gainGradient, ...feedbackGradient].forEach(
        (slope, i) => (gradient[i] += slope / batch.length),
      );
    }
    return means;
  };
}
