type Correction = (ascendingP: readonly number[]) => number[];

const scaledByStep: Correction = (ps) => ps.map((p, index) => p * (ps.length - index));

const corrections = {
  bonferroni: (ps) => ps.map((p) => p * ps.length),
  holm: (ps) => {
    let largest = 0;
    return scaledByStep(ps).map((p) => (largest = Math.max(largest, p)));
  },
  hochberg: (ps) => {
    let smallest = 1;
    return scaledByStep(ps)
      .reverse()
      .map((p) => (smallest = Math.min(smallest, p)))
      .reverse();
  },
} satisfies Record<string, Correction>;

export type CorrectionName = keyof typeof corrections;

/** Adjusts one family of p-values for their number, as R's p.adjust does. Null is no test. */
export function adjustP<P extends number | null>(ps: readonly P[], name: CorrectionName) {
  const tests = ps.flatMap((p, index) => (p === null ? [] : [{ p, index }]));
  tests.sort((a, b) => a.p - b.p);
  const adjusted: (number | Extract<P, null>)[] = Array(ps.length).fill(null);
  corrections[name](tests.map(({ p }) => p)).forEach((p, rank) => {
    adjusted[tests[rank].index] = Math.min(1, p);
  });
  return adjusted;
}
