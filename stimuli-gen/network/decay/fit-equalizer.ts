import { Matrix, solve } from 'ml-matrix';
import {
  gridOf,
  responseDb,
  sectionResponseDb,
  sections,
  type Equalizer,
  type Grid,
} from './equalizer.ts';

export interface FitPoint {
  readonly hz: number;
  readonly targetDb: number;
  /** What an error of 1 dB costs here, before it is squared. */
  readonly weight: number;
  /** Only a response above the target is an error. */
  readonly isCeiling?: boolean;
}

/** Beyond this a section's own ringing outlasts a short reverb. */
const maxSectionGainDb = 40;
const maxIterations = 40;
const unknowns = sections.length + 1;

function toEqualizer([gainDb, ...sectionGainsDb]: readonly number[]): Equalizer {
  const clamp = (db: number) => Math.max(-maxSectionGainDb, Math.min(maxSectionGainDb, db));
  return { gainDb, sectionGainsDb: sectionGainsDb.map(clamp) };
}

function evaluate(equalizer: Equalizer, points: readonly FitPoint[], grid: Grid) {
  const errorsDb = responseDb(equalizer, grid).map((db, index) => db - points[index].targetDb);
  const weights = points.map(({ weight, isCeiling }, index) =>
    isCeiling && errorsDb[index] < 0 ? 0 : weight ** 2,
  );
  const cost = errorsDb.reduce((sum, error, index) => sum + weights[index] * error ** 2, 0);
  return { equalizer, errorsDb, weights, cost };
}

/** For each gain, the dB by which it moves the response at each point. */
function sensitivities({ sectionGainsDb }: Equalizer, grid: Grid): number[][] {
  const stepDb = 0.01;
  const ofSections = sections.map((section, index) => {
    const below = sectionResponseDb(section, sectionGainsDb[index] - stepDb / 2, grid);
    const above = sectionResponseDb(section, sectionGainsDb[index] + stepDb / 2, grid);
    return above.map((db, point) => (db - below[point]) / stepDb);
  });
  return [grid.warped.map(() => 1), ...ofSections];
}

/**
 * Weighted least squares in dB, by Levenberg–Marquardt. One linear solve would not do, because a
 * section changes its shape with its gain.
 */
export function fitEqualizer(points: readonly FitPoint[], sampleRate: number): Equalizer {
  const grid = gridOf(
    points.map(({ hz }) => hz),
    sampleRate,
  );
  let best = evaluate(toEqualizer(Array<number>(unknowns).fill(0)), points, grid);
  let damping = 1e-6;
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const { equalizer, errorsDb, weights, cost } = best;
    const columns = sensitivities(equalizer, grid);
    const dot = (a: readonly number[], b: readonly number[]) => {
      let sum = 0;
      for (let point = 0; point < a.length; point++) sum += weights[point] * a[point] * b[point];
      return sum;
    };
    const normal = columns.map((a, row) =>
      columns.map((b, column) => dot(a, b) * (row === column ? 1 + damping : 1)),
    );
    const gradient = Matrix.columnVector(columns.map((column) => dot(column, errorsDb)));
    const step = solve(new Matrix(normal), gradient).to1DArray();
    const gains = [equalizer.gainDb, ...equalizer.sectionGainsDb];

    // A full step may cross a ceiling that it did not know of.
    for (let share = 1; share > 1e-3 && best.cost === cost; share /= 2) {
      const moved = toEqualizer(gains.map((db, index) => db - share * step[index]));
      const candidate = evaluate(moved, points, grid);
      if (candidate.cost < cost) best = candidate;
    }
    if (best.cost < cost * (1 - 1e-4)) continue;
    if (best.cost < cost || damping >= 1) break;
    damping *= 100;
  }
  return best.equalizer;
}
