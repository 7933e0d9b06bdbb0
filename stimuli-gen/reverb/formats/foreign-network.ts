// What the readers of other tools' files have in common.
import { Matrix as Algebra } from 'ml-matrix';
import { checkOrthogonal } from '../../network/feedback/orthogonal.ts';
import { fieldError, type FieldPath } from '../../network/fields.ts';
import { networkLimits } from '../../network/limits.ts';
import type { Matrix, Network } from '../../network/network.ts';

export interface ForeignNetwork {
  readonly network: Network;
  /** What was assumed or left out. */
  readonly warnings: readonly string[];
}

/** The rate that is assumed for a file which states none. */
export const paperSampleRate = 48_000;

export function decayLeftOut(what = 'its decay'): string {
  return `${what} is left out, since a network is read as lossless. --t60, --room or a recipe's section gives it one.`;
}

export function isOrthogonal(matrix: Matrix): boolean {
  const u = new Algebra(matrix);
  const departure = u.mmul(u.transpose()).sub(Algebra.eye(matrix.length));
  return departure.abs().max() <= networkLimits.orthogonalityTolerance;
}

/** The orthogonal U of a matrix that is U, or U·Γ with one T60 for all lines (equation 11). */
export function losslessFeedback(
  given: Matrix,
  { delays, sampleRate }: Pick<Network, 'delays' | 'sampleRate'>,
  path: FieldPath,
) {
  if (isOrthogonal(given))
    return { feedback: { type: 'orthogonal', matrix: given } as const, warnings: [] };
  const gamma = Math.hypot(...given.map(([first]) => first)) ** (1 / delays[0]);
  const matrix = given.map((row) => row.map((entry, line) => entry / gamma ** delays[line]));
  if (!(gamma > 0 && gamma < 1 && isOrthogonal(matrix))) checkOrthogonal(given, path);
  const t60 = -3 / (sampleRate * Math.log10(gamma));
  const warnings = [decayLeftOut(`its T60 of ${Number(t60.toPrecision(3))} s`)];
  return { feedback: { type: 'orthogonal', matrix } as const, warnings };
}

export function checkNoDirectPath(gains: readonly number[], path: FieldPath): void {
  if (gains.every((gain) => gain === 0)) return;
  const cure = 'Set it to 0; render --mix adds the dry sound.';
  throw fieldError(path, `is not 0, but a network here has no direct path. ${cure}`);
}
