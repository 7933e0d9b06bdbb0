// The route for one real matrix, which turns (D⁻¹ − A)x = b (equation 11) into a system of half
// the size. For each line, write x = s − d and z^m·x = s + d. Then d = jt·s, with the real t of
// tangents.ts, and the equation becomes (I − A)s + (I + A)d = b, which is the same at every bin.
// So it is solved once for all bins, for s and d of half the lines (the bound ones) in terms of
// those of the others (the free ones):
//
//     [s; d] of the bound lines = r − R·[s; d] of the free lines, where r = Lb.
//
// That leaves d = jt·s of the bound lines to be solved at each bin, for s of the free lines.
import type { SpectralProblem } from '../../spectral-loss.ts';
import { accumulate, add, load, mul, scalar, sub, type Pass } from './assembler.ts';
import { minus, plus, read, scaled, write, type Complex } from './complex.ts';
import { createSystem, mix, outerProduct } from './linear.ts';
import { createPartition } from './partition.ts';
import type { Route } from './route.ts';
import { createTangents } from './tangents.ts';
import { createWorkspace, drain, range } from './workspace.ts';

export function createMatrixRoute({ delays, gamma, bins }: SpectralProblem): Route {
  const size = delays.length;
  const half = size / 2;
  const space = createWorkspace();
  const system = createSystem(space, half);
  const [states, sensitivities, adjoints] = range(3).map(() => space.cells(size));
  /** s and then d of the free lines. */
  const free = [...system.x, ...space.cells(half)];
  const width = size + 1;
  /** The rows of [R r]; and those for d minus those for s, which give x of the bound lines. */
  const relation = space.floats(size * width);
  const toStates = space.floats(half * width);
  const constants = space.floats(2);
  constants.set([0, 1]);
  /** Re(w xᵀ) and then Re(w), for the adjoints w. */
  const sums = space.sums(size * width);
  const { tangents, passes, setPowers } = createTangents(space, size, bins);
  const [freeT, boundT] = [tangents.slice(0, half), tangents.slice(half)];

  // The system's row i is the relation's row for dᵢ minus jtᵢ times its row for sᵢ, with d = jt·s put in.
  function rowOf(i: number) {
    const t = load(boundT[i]);
    const [ofS, ofD] = [i, half + i].map((k) => (j: number) => scalar(relation, k * width + j));
    return (j: number): Complex => {
      if (j === half) return [ofD(size), sub(scalar(constants, 0), mul(t, ofS(size)))];
      const own = load(freeT[j]);
      return [
        add(mul(mul(own, ofS(half + j)), t), ofD(j)),
        sub(mul(own, ofD(half + j)), mul(t, ofS(j))),
      ];
    };
  }

  /** Row k and column k have each been scaled by |1 − jt| of their line. */
  function typicalPower(k: number) {
    const one = scalar(constants, 1);
    return [freeT[k], boundT[k]]
      .map(load)
      .map((t) => add(one, mul(t, t)))
      .reduce(mul);
  }

  const findFreeStates: Pass = () =>
    freeT.forEach((cell, j) => {
      const [t, s] = [load(cell), read(free[j])];
      const d = write(free[half + j], [sub(scalar(constants, 0), mul(t, s[1])), mul(t, s[0])]);
      write(states[j], minus(s, d));
    });

  const findBoundStates = mix(states.slice(half), (i, j) => scalar(toStates, i * width + j), free, {
    first: ([re, im], i) => [sub(re, scalar(toStates, i * width + size)), im],
  });

  const boundG = sensitivities.slice(half);
  /** The loss's sensitivity to s of the free lines, and then the transposed system's solution. */
  const y = system.x;
  const gatherSensitivities: Pass = () => {
    const held = boundG.map(read);
    const throughBound = (j: number) =>
      held.map((g, i) => scaled(g, scalar(toStates, i * width + j))).reduce(plus);
    freeT.forEach((cell, j) => {
      const [t, g] = [load(cell), read(sensitivities[j])];
      const [byS, byD] = [plus(throughBound(j), g), minus(throughBound(half + j), g)];
      write(y[j], [sub(byS[0], mul(t, byD[1])), add(byS[1], mul(t, byD[0]))]);
    });
  };

  const pullBack: Pass[] = [
    gatherSensitivities,
    ...system.solveTransposed(y),
    // The adjoints are the loss's sensitivities to r. Lᵀ turns them into those to b.
    () =>
      boundT.forEach((cell, i) => {
        const [t, g, [re, im]] = [load(cell), read(boundG[i]), read(y[i])];
        const byS = write(adjoints[i], [add(g[0], mul(t, im)), sub(g[1], mul(t, re))]);
        const byD = write(adjoints[half + i], minus([re, im], g));
        accumulate(sums, size * size + i, byS[0]);
        accumulate(sums, size * size + half + i, byD[0]);
      }),
    ...outerProduct(sums, adjoints, states),
  ];

  const partition = createPartition(size);
  const { inverse } = partition;
  const lineGains = delays.map((delay) => gamma ** delay);
  const a = new Float64Array(size * size);
  const totals = new Float64Array(size * width);
  let lines: readonly number[] = [];

  /** R is L times the free lines' columns of I − A and of I + A. */
  function relate(coefficients: Float64Array): void {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < half; j++) {
        let product = 0;
        for (let k = 0; k < size; k++) product += inverse[i * size + k] * a[k * size + lines[j]];
        relation[i * width + j] = inverse[i * size + lines[j]] - product;
        relation[i * width + half + j] = inverse[i * size + lines[j]] + product;
      }
      let input = 0;
      for (let k = 0; k < size; k++) input += inverse[i * size + k] * coefficients[k];
      relation[i * width + size] = input;
    }
    const rowsOfD = half * width;
    for (let at = 0; at < rowsOfD; at++) toStates[at] = relation[rowsOfD + at] - relation[at];
  }

  /** Column i of L times the totals from `first` on. */
  function alongColumn(i: number, first: number, stride: number): number {
    let sum = 0;
    for (let k = 0; k < size; k++) sum += inverse[k * size + i] * totals[first + k * stride];
    return sum;
  }

  return {
    space,
    states,
    sensitivities,
    risk: system.risk,
    solve: [
      ...passes,
      ...system.solve({ given: rowOf, typicalPower }),
      findFreeStates,
      ...findBoundStates,
    ],
    pullBack,

    load(coefficients) {
      // A = UΓ (equation 5)
      for (let row = 0; row < a.length; row += size) {
        for (let j = 0; j < size; j++) a[row + j] = coefficients[2 * size + row + j] * lineGains[j];
      }
      const chosen = partition.choose(a);
      if (!chosen) return undefined;
      if (chosen !== lines) setPowers(chosen.map((line) => delays[line]));
      lines = chosen;
      relate(coefficients);
      return lines;
    },

    drainInto(gradient) {
      for (let at = 0; at < totals.length; at++) totals[at] = drain(sums, at);
      for (let i = 0; i < size; i++) {
        gradient[i] += alongColumn(i, size * size, 1);
        for (let j = 0; j < size; j++) {
          gradient[(2 + i) * size + lines[j]] += alongColumn(i, j, size) * lineGains[lines[j]];
        }
      }
    },
  };
}
