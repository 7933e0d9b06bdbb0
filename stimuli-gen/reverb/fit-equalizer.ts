import { Matrix, solve } from 'ml-matrix';
import {
  responseDb,
  sectionResponseDb,
  sectionsFor,
  type Equalizer,
  type FilterSection,
  type FrequencyGrid,
} from '../audio/equalizer.ts';

/** What is wrong with a response, given in dB on the grid. The fit minimises the sum of squares. */
type Residuals = (responseDb: readonly number[]) => number[];

/** Beyond this a section's own ringing outlasts a short reverb. */
const maxSectionGainDb = 40;
const maxIterations = 40;
const nudgeDb = 1e-7;

function toEqualizer([gainDb, ...sectionGainsDb]: readonly number[]): Equalizer {
  const clamp = (db: number) => Math.max(-maxSectionGainDb, Math.min(maxSectionGainDb, db));
  return { gainDb, sectionGainsDb: sectionGainsDb.map(clamp) };
}

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

/** (a + sign·b) / divisor, entry by entry. */
function combine(a: readonly number[], sign: 1 | -1, b: readonly number[], divisor = 1): number[] {
  const result = a.slice();
  for (let index = 0; index < a.length; index++)
    result[index] = (a[index] + sign * b[index]) / divisor;
  return result;
}

/** For each gain, how the response changes when that gain is nudged. */
function nudges(
  sections: readonly FilterSection[],
  { sectionGainsDb }: Equalizer,
  grid: FrequencyGrid,
): number[][] {
  const ofSections = sections.map((section, index) => {
    const before = sectionResponseDb(section, sectionGainsDb[index], grid);
    const after = sectionResponseDb(section, sectionGainsDb[index] + nudgeDb, grid);
    return combine(after, -1, before);
  });
  return [grid.warped.map(() => nudgeDb), ...ofSections];
}

/**
 * Levenberg–Marquardt from a flat `startDb`. One linear solve would not do, because a section
 * changes its shape with its gain.
 */
export function fitEqualizer(
  bands: number,
  grid: FrequencyGrid,
  residualsOf: Residuals,
  startDb: number,
): Equalizer {
  const sections = sectionsFor(bands);
  const evaluate = (gainsDb: readonly number[]) => {
    const equalizer = toEqualizer(gainsDb);
    const response = responseDb(equalizer, grid);
    const residuals = residualsOf(response);
    return { equalizer, response, residuals, cost: dot(residuals, residuals) };
  };
  let best = evaluate([startDb, ...sections.map(() => 0)]);
  let damping = 1e-8;
  for (let iteration = 0; iteration < maxIterations && best.cost > 1e-12; iteration++) {
    const { equalizer, response, residuals, cost } = best;
    const jacobian = nudges(sections, equalizer, grid).map((change) =>
      combine(residualsOf(combine(response, 1, change)), -1, residuals, nudgeDb),
    );
    const normal = jacobian.map((a, row) =>
      jacobian.map((b, column) => dot(a, b) * (row === column ? 1 + damping : 1)),
    );
    const gradient = Matrix.columnVector(jacobian.map((column) => dot(column, residuals)));
    const step = solve(new Matrix(normal), gradient).to1DArray();
    const gainsDb = [equalizer.gainDb, ...equalizer.sectionGainsDb];

    // A full step may run into a limit that was not yet felt.
    for (let share = 1; share > 1e-4 && best.cost === cost; share /= 2) {
      const candidate = evaluate(gainsDb.map((db, index) => db - share * step[index]));
      if (candidate.cost < cost) best = candidate;
    }
    if (best.cost < cost * (1 - 1e-5)) continue;
    if (best.cost < cost || damping >= 1) break;
    damping *= 100;
  }
  return best.equalizer;
}
