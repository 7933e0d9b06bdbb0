// .mat files in fdnToolbox's convention, as to-matlab.ts writes them.
import { InputError } from '../../input-error.ts';
import { parseFields } from '../../network/fields.ts';
import { networkLimits } from '../../network/limits.ts';
import { checkedNetwork, layoutSchema } from '../../network/network-file.ts';
import type { Feedback } from '../../network/network.ts';
import { decodeMat, type MatVariables } from './decode-mat.ts';
import {
  checkNoDirectPath,
  decayLeftOut,
  losslessFeedback,
  paperSampleRate,
  type ForeignNetwork,
} from './foreign-network.ts';
import { fromTrainingRun } from './from-training-run.ts';
import { arrayOf, matricesOf, vectorOf } from './mat-variables.ts';

function storedFeedback(variables: MatVariables, lines: number): Feedback {
  if (variables.has('householderVector')) {
    return { type: 'householder', vector: vectorOf(variables, 'householderVector', lines) };
  }
  const [, , count = 1] = arrayOf(variables, 'U').shape;
  const matrices = matricesOf(variables, 'U', lines, lines, count);
  const [delays] = matricesOf(variables, 'stageDelays', count + 1, lines);
  if (variables.has('inputFirst')) return { type: 'scattering-input-first', matrices, delays };
  const isScalar = count === 1 && delays.flat().every((delay) => delay === 0);
  return isScalar
    ? { type: 'orthogonal', matrix: matrices[0] }
    : { type: 'scattering', matrices, delays };
}

/** A file without `outputGains` has them in the first tap of `c`, times that of the tone filter. */
function storedOutputGains(variables: MatVariables, lines: number): number[] {
  if (variables.has('outputGains')) return vectorOf(variables, 'outputGains', lines);
  if (!variables.has('toneSos')) return vectorOf(variables, 'c', lines);
  const { shape, values } = arrayOf(variables, 'toneSos');
  const firstTap = Array.from(values)
    .slice(0, shape[0])
    .reduce((a, b) => a * b, 1);
  const taps = arrayOf(variables, 'c').values;
  return Array.from({ length: lines }, (_, line) => taps[line] / firstTap);
}

function storedDiffuser(variables: MatVariables) {
  if (!variables.has('diffuserDelays')) return undefined;
  const delays = vectorOf(variables, 'diffuserDelays');
  const gains = vectorOf(variables, 'diffuserGains', delays.length);
  return delays.map((delay, section) => ({ delay, gain: gains[section] }));
}

/** A lossless feedback passes all the energy of each line on. */
function hasDecay(variables: MatVariables, lines: number): boolean {
  const { values } = arrayOf(variables, 'A');
  let energy = 0;
  for (let index = 0; index < values.length; index++) energy += values[index] ** 2;
  return energy < lines * (1 - networkLimits.orthogonalityTolerance);
}

function fromToolbox(variables: MatVariables): ForeignNetwork {
  const warnings = variables.has('fs')
    ? []
    : [`it has no fs, so ${paperSampleRate} Hz is assumed.`];
  const [sampleRate] = variables.has('fs') ? vectorOf(variables, 'fs', 1) : [paperSampleRate];
  const layout = parseFields(layoutSchema, { sampleRate, delays: vectorOf(variables, 'delays') });
  const lines = layout.delays.length;
  if (variables.has('d') && !variables.has('inputFirst'))
    checkNoDirectPath(vectorOf(variables, 'd'), ['d']);
  const parts = {
    ...layout,
    inputGains: vectorOf(variables, variables.has('inputGains') ? 'inputGains' : 'b', lines),
    outputGains: storedOutputGains(variables, lines),
    diffuser: storedDiffuser(variables),
  };
  if (variables.has('stageDelays')) {
    const network = checkedNetwork({ ...parts, feedback: storedFeedback(variables, lines) });
    return {
      network,
      warnings: hasDecay(variables, lines) ? [...warnings, decayLeftOut()] : warnings,
    };
  }
  const lossless = losslessFeedback(matricesOf(variables, 'A', lines, lines)[0], layout, ['A']);
  return {
    network: checkedNetwork({ ...parts, feedback: lossless.feedback }),
    warnings: [...warnings, ...lossless.warnings],
  };
}

/** The network in a .mat file. `readArgs` gives the text of the args.txt beside it, if there is one. */
export function fromMatlab(bytes: Uint8Array, readArgs: () => string | undefined): ForeignNetwork {
  const variables = decodeMat(bytes);
  const has = (...names: string[]) => names.every((name) => variables.has(name));
  if (has('delays', 'b', 'c')) return fromToolbox(variables);
  if (has('B', 'C')) return fromTrainingRun(variables, readArgs());
  const found = [...variables.keys()].slice(0, 12).join(', ') || 'nothing';
  throw new InputError(
    `it holds ${found}, which is no network that colorless knows. Give delays, A, b and c as in fdnToolbox, or m, A, B and C as flamo saves them.`,
  );
}
