/**
 * Equation 12, U = exp(W − Wᵀ) for the upper triangle of W. All matrices are flat and row-major.
 * The map keeps the products of its last `forward`, which `backward` retraces.
 */
export interface OrthogonalMap {
  /** The result is overwritten by the next call. */
  forward(weights: Float64Array): Float64Array;
  /** Turns ∂L/∂U into ∂L/∂W. The result is overwritten by the next call. */
  backward(matrixGradient: Float64Array): Float64Array;
}

/** Up to this norm, the Taylor series to X⁸ is off by under 10⁻¹⁴. */
const seriesRadius = 0.11;
const inverseFactorials = [1, 1, 2, 6, 24, 120, 720, 5040, 40320].map((value) => 1 / value);

/** Adds AB to `sum`. A stride of 1 reads a factor as it is, a stride of `size` transposed. */
function addProduct(
  size: number,
  sum: Float64Array,
  a: Float64Array,
  aStride: number,
  b: Float64Array,
  bStride: number,
): void {
  const aRowStride = size + 1 - aStride;
  const bRowStride = size + 1 - bStride;
  // Two rows by two columns at a time halves the reads; an odd size overlaps at its last index.
  for (let i = 0; i < size; i += 2) {
    const down = i + 1 < size ? aRowStride : 0;
    for (let j = 0; j < size; j += 2) {
      const right = j + 1 < size ? bStride : 0;
      let [topLeft, topRight, bottomLeft, bottomRight] = [0, 0, 0, 0];
      for (let k = 0, p = i * aRowStride, q = j * bStride; k < size; k++) {
        const top = a[p],
          bottom = a[p + down],
          left = b[q],
          next = b[q + right];
        topLeft += top * left;
        topRight += top * next;
        bottomLeft += bottom * left;
        bottomRight += bottom * next;
        p += aStride;
        q += bRowStride;
      }
      const at = i * size + j;
      sum[at] += topLeft;
      if (right) sum[at + 1] += topRight;
      if (down) sum[at + size] += bottomLeft;
      if (down && right) sum[at + size + 1] += bottomRight;
    }
  }
}

interface Node {
  readonly value: Float64Array;
  readonly gradient: Float64Array;
}

export function createOrthogonalMap(size: number): OrthogonalMap {
  const createNode = (): Node => ({
    value: new Float64Array(size * size),
    gradient: new Float64Array(size * size),
  });
  const [x, xSquared] = [createNode(), createNode()];
  // Horner's scheme in X² takes the first four steps; each later one squares the one before.
  const steps = Array.from({ length: 4 }, createNode);
  const hornerSteps = steps.length;
  const weightGradient = new Float64Array(size * size);
  let squarings = 0;

  const multiply = (product: Node, a: Node, b: Node) =>
    addProduct(size, product.value, a.value, 1, b.value, 1);
  const retrace = (product: Node, a: Node, b: Node) => {
    addProduct(size, a.gradient, product.gradient, 1, b.value, size);
    addProduct(size, b.gradient, a.value, size, product.gradient, 1);
  };

  function scaleDown(weights: Float64Array): void {
    let sumOfSquares = 0;
    for (let i = 0; i < size; i++) {
      for (let j = i + 1; j < size; j++) sumOfSquares += weights[i * size + j] ** 2;
    }
    // Eigenvalues come in pairs ±iθ, so the triangle's norm bounds the largest.
    const excess = Math.sqrt(sumOfSquares) / seriesRadius;
    squarings = excess > 1 && Number.isFinite(excess) ? Math.ceil(Math.log2(excess)) : 0;
    const scale = 2 ** -squarings;
    for (let i = 0; i < size; i++) {
      for (let j = i + 1; j < size; j++) {
        x.value[i * size + j] = scale * weights[i * size + j];
        x.value[j * size + i] = -scale * weights[i * size + j];
      }
    }
  }

  function forward(weights: Float64Array): Float64Array {
    scaleDown(weights);
    xSquared.value.fill(0);
    multiply(xSquared, x, x);
    for (let step = 0; step < hornerSteps; step++) {
      const { value } = steps[step];
      const power = 2 * (hornerSteps - 1 - step);
      const top = step === 0 ? inverseFactorials[power + 2] : 0;
      for (let i = 0; i < value.length; i++) {
        value[i] = inverseFactorials[power + 1] * x.value[i] + top * xSquared.value[i];
      }
      for (let i = 0; i < size; i++) value[i * size + i] += inverseFactorials[power];
      if (step > 0) multiply(steps[step], xSquared, steps[step - 1]);
    }
    for (let step = hornerSteps; step < hornerSteps + squarings; step++) {
      (steps[step] ??= createNode()).value.fill(0);
      multiply(steps[step], steps[step - 1], steps[step - 1]);
    }
    return steps[hornerSteps + squarings - 1].value;
  }

  function backward(matrixGradient: Float64Array): Float64Array {
    for (const { gradient } of [x, xSquared, ...steps]) gradient.fill(0);
    steps[hornerSteps + squarings - 1].gradient.set(matrixGradient);
    for (let step = hornerSteps + squarings - 1; step >= hornerSteps; step--) {
      retrace(steps[step], steps[step - 1], steps[step - 1]);
    }
    for (let step = hornerSteps - 1; step >= 0; step--) {
      const { gradient } = steps[step];
      const power = 2 * (hornerSteps - 1 - step);
      const top = step === 0 ? inverseFactorials[power + 2] : 0;
      if (step > 0) retrace(steps[step], xSquared, steps[step - 1]);
      for (let i = 0; i < gradient.length; i++) {
        x.gradient[i] += inverseFactorials[power + 1] * gradient[i];
        xSquared.gradient[i] += top * gradient[i];
      }
    }
    retrace(xSquared, x, x);
    const scale = 2 ** -squarings;
    for (let i = 0; i < size; i++) {
      for (let j = i + 1; j < size; j++) {
        weightGradient[i * size + j] =
          scale * (x.gradient[i * size + j] - x.gradient[j * size + i]);
      }
    }
    return weightGradient;
  }

  return { forward, backward };
}
