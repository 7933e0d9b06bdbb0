import { instantiate } from './kernel/module.ts';

/** Equation 12, U = exp(W − Wᵀ) for the upper triangle of W. Matrices are flat and row-major. */
export interface OrthogonalMap {
  /** The result is overwritten by the next call. */
  forward(weights: Float64Array): Float64Array;
  /** Turns ∂L/∂U into ∂L/∂W at the last `forward`. The result is overwritten by the next call. */
  backward(matrixGradient: Float64Array): Float64Array;
}

/** Up to this norm, the Taylor series to X⁸ is off by under 10⁻¹⁴. */
const seriesRadius = 0.11;
const inverseFactorials = [1, 1, 2, 6, 24, 120, 720, 5040, 40320].map((value) => 1 / value);
const hornerSteps = 4;
/** Enough for weights of 10¹¹, far beyond what Adam's bounded steps can reach. */
const maxSquarings = 40;

function squaringsFor(weights: Float64Array, size: number): number {
  let sumOfSquares = 0;
  for (let i = 0; i < size; i++) {
    for (let j = i + 1; j < size; j++) sumOfSquares += weights[i * size + j] ** 2;
  }
  // Eigenvalues come in pairs ±iθ, so the triangle's norm bounds the largest.
  const excess = Math.sqrt(sumOfSquares) / seriesRadius;
  return excess > 1 ? Math.min(Math.ceil(Math.log2(excess)), maxSquarings) : 0;
}

/** Padded square matrices, each known by its place in `entries`, and the kernel's arithmetic. */
function allocateMatrices(size: number, count: number) {
  const { allocate, memory, addProduct, combine } = instantiate();
  const width = 4 * Math.ceil(size / 4);
  const first = allocate(8 * count * width * width) / 8;
  return {
    width,
    entries: new Float64Array(memory.buffer),
    matrices: Array.from({ length: count }, (_, index) => first + index * width * width),
    addProduct: (sum: number, base: number, a: number, b: number) =>
      addProduct(8 * sum, 8 * base, 8 * a, 8 * b, size, width),
    combine: (sum: number, p: number, a: number, q: number, b: number) =>
      combine(8 * sum, p, 8 * a, q, 8 * b, size * width),
  };
}

/** Scaling and squaring: Horner's scheme in X² gives the first steps, and each later one is a square. */
export function createOrthogonalMap(size: number): OrthogonalMap {
  const { width, entries, matrices, addProduct, combine } = allocateMatrices(
    size,
    7 + hornerSteps + maxSquarings,
  );
  const [zero, x, xSquared, dx, dxSquared, even, odd, ...steps] = matrices;
  const changes = [even, odd];
  const matrix = new Float64Array(size * size);
  const weightGradient = new Float64Array(size * size);
  let squarings = 0;

  /** The terms that a Horner step adds, apart from the identity's. Returns that one's factor. */
  function setTerms(target: number, step: number, first: number, second: number): number {
    const power = 2 * (hornerSteps - 1 - step);
    const linear = inverseFactorials[power + 1];
    const quadratic = step === 0 ? inverseFactorials[power + 2] : 0;
    combine(target, linear, first, quadratic, second);
    return inverseFactorials[power];
  }

  function forward(weights: Float64Array): Float64Array {
    squarings = squaringsFor(weights, size);
    const scale = 2 ** -squarings;
    for (let i = 0; i < size; i++) {
      for (let j = i + 1; j < size; j++) {
        entries[x + i * width + j] = scale * weights[i * size + j];
        entries[x + j * width + i] = -scale * weights[i * size + j];
      }
    }
    addProduct(xSquared, zero, x, x);
    for (let step = 0; step < hornerSteps; step++) {
      const constant = setTerms(steps[step], step, x, xSquared);
      for (let i = 0; i < size; i++) entries[steps[step] + i * width + i] += constant;
      if (step > 0) addProduct(steps[step], steps[step], xSquared, steps[step - 1]);
    }
    for (let step = hornerSteps; step < hornerSteps + squarings; step++) {
      addProduct(steps[step], zero, steps[step - 1], steps[step - 1]);
    }
    const result = steps[hornerSteps + squarings - 1];
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) matrix[i * size + j] = entries[result + i * width + j];
    }
    return matrix;
  }

  // For a power series, the gradient in X is the transpose of its change in the direction (∂L/∂U)ᵀ.
  function backward(matrixGradient: Float64Array): Float64Array {
    const scale = 2 ** -squarings;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++)
        entries[dx + j * width + i] = scale * matrixGradient[i * size + j];
    }
    addProduct(dxSquared, zero, dx, x);
    addProduct(dxSquared, dxSquared, x, dx);
    setTerms(changes[0], 0, dx, dxSquared);
    for (let step = 1; step < hornerSteps + squarings; step++) {
      const [change, previous] = [changes[step % 2], changes[1 - (step % 2)]];
      const squares = step >= hornerSteps;
      if (!squares) setTerms(change, step, dx, dxSquared);
      addProduct(change, squares ? zero : change, squares ? previous : dxSquared, steps[step - 1]);
      addProduct(change, change, squares ? steps[step - 1] : xSquared, previous);
    }
    const change = changes[(hornerSteps + squarings - 1) % 2];
    for (let i = 0; i < size; i++) {
      for (let j = i + 1; j < size; j++) {
        weightGradient[i * size + j] =
          entries[change + j * width + i] - entries[change + i * width + j];
      }
    }
    return weightGradient;
  }

  return { forward, backward };
}
