// The parameters that flamo and the paper's own code save after training.
import { Matrix as Algebra } from 'ml-matrix';
import { mean, sampleStandardDeviation } from 'simple-statistics';
import { InputError } from '../../input-error.ts';
import { parseFields } from '../../network/fields.ts';
import { checkedNetwork, layoutSchema } from '../../network/network-file.ts';
import type { Matrix } from '../../network/network.ts';
import type { MatVariables } from './decode-mat.ts';
import {
  checkNoDirectPath,
  isOrthogonal,
  paperSampleRate,
  type ForeignNetwork,
} from './foreign-network.ts';
import { matricesOf, vectorOf } from './mat-variables.ts';

const knownVariables = ['A', 'B', 'C', 'D', 'm', 'u', 'N', 'gain_per_sample', 'A.bias'];
/** flamo keeps delays as seconds in 32 bits, so they come back a little off whole samples. */
const roundingSamples = 0.01;
const zScoreTolerance = 1e-3;

/** args.txt has a line of "name,value" for each setting of the run. */
function parseArgs(text: string): Map<string, string> {
  const lines = text.matchAll(/^\W*(\w+)\W*?[,;\t](.*)/gm);
  return new Map(Array.from(lines, ([, name, value]) => [name, value.trim()]));
}

function numbersIn(text = ''): number[] {
  return (text.match(/\d+(\.\d*)?(e\+?\d+)?/g) ?? []).map(Number);
}

/** Equation 12, exp(T − Tᵀ) for the strict upper triangle T, by scaling and squaring. */
function orthogonalOf(weights: Matrix): Matrix {
  const upper = new Algebra(weights.map((row, i) => row.map((weight, j) => (j > i ? weight : 0))));
  const squarings = Math.min(64, Math.ceil(Math.log2(1 + 8 * upper.norm())));
  const small = Algebra.sub(upper, upper.transpose()).div(2 ** squarings);
  let result = Algebra.eye(weights.length);
  for (let power = 12; power >= 1; power--) {
    result = small.mmul(result).div(power).add(Algebra.eye(weights.length));
  }
  for (let step = 0; step < squarings; step++) result = result.mmul(result);
  return result.to2DArray();
}

/** `m` holds the delays, or their z-scores. Those show whether args.txt is of the same run. */
function delaysOf(m: readonly number[], args: ReadonlyMap<string, string>): number[] {
  if (m.every((value) => value > 0)) {
    const stray = m.find((value) => Math.abs(value - Math.round(value)) > roundingSamples);
    if (stray === undefined) return m.map(Math.round);
    throw new InputError(
      `m has ${Number(stray.toPrecision(7))}, but delays here are whole samples. Round them.`,
    );
  }
  const delays = numbersIn(args.get('delays'));
  if (delays.length < 2) {
    throw new InputError(
      'm holds z-scores, not delays. Put the args.txt of its training run, which lists the delays, beside it.',
    );
  }
  const zScores = delays.map((delay) => (delay - mean(delays)) / sampleStandardDeviation(delays));
  if (
    delays.length === m.length &&
    zScores.every((z, line) => Math.abs(z - m[line]) < zScoreTolerance)
  )
    return delays;
  throw new InputError(
    'the z-scores in m are not those of the delays in args.txt. Put the args.txt of the same run beside it, or store the delays in m.',
  );
}

function refuseOtherStructures(variables: MatVariables, args: ReadonlyMap<string, string>): void {
  const isSet = (name: string) => /true/i.test(args.get(name) ?? '');
  const hasStages = variables.has('A1') || (variables.get('A')?.shape.length ?? 2) > 2;
  const cure = 'Give its impulse response to measure or to a recipe instead.';
  if (hasStages || isSet('scattering')) {
    throw new InputError(
      `A is a scattering matrix, whose inner delays this kind of file does not keep. ${cure}`,
    );
  }
  if (isSet('transpose'))
    throw new InputError(`args.txt says transpose, a structure that cannot be read. ${cure}`);
  if (variables.has('D')) checkNoDirectPath(vectorOf(variables, 'D'), ['D']);
}

export function fromTrainingRun(variables: MatVariables, argsText = ''): ForeignNetwork {
  const args = parseArgs(argsText);
  refuseOtherStructures(variables, args);
  const [sampleRate = paperSampleRate] = numbersIn(args.get('samplerate'));
  const layout = parseFields(layoutSchema, {
    sampleRate,
    delays: delaysOf(vectorOf(variables, 'm'), args),
  });
  const lines = layout.delays.length;
  const parts = {
    ...layout,
    inputGains: vectorOf(variables, 'B', lines),
    outputGains: vectorOf(variables, 'C', lines),
  };
  const unknown = [...variables.keys()].filter((name) => !knownVariables.includes(name));
  const warnings =
    unknown.length > 0 ? [`only A or u, B, C and m are read, and not ${unknown.join(', ')}.`] : [];

  // A Householder run may also save an A that it never trained.
  if (variables.has('u')) {
    const vector = vectorOf(variables, 'u', lines);
    return {
      network: checkedNetwork({ ...parts, feedback: { type: 'householder', vector } }),
      warnings,
    };
  }
  const [weights] = matricesOf(variables, 'A', lines, lines);
  const isFeedback = isOrthogonal(weights);
  if (isFeedback)
    warnings.push('A is orthogonal, so it is taken as the feedback matrix and not as its weights.');
  const matrix = isFeedback ? weights : orthogonalOf(weights);
  return {
    network: checkedNetwork({ ...parts, feedback: { type: 'orthogonal', matrix } }),
    warnings,
  };
}
