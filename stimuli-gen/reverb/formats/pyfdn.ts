// pyFDN's JSON. Its matrices have our orientation.
import { z } from 'zod';
import { gainOfDb } from '../../audio/gain.ts';
import { InputError } from '../../input-error.ts';
import { feedbackCascade } from '../../network/feedback/index.ts';
import {
  fieldError,
  gainVector,
  listSchema,
  onePerLine,
  parseFields,
  squareMatrix,
  type FieldPath,
} from '../../network/fields.ts';
import { formatJson } from '../../network/format-json.ts';
import { checkedNetwork, layoutSchema } from '../../network/network-file.ts';
import type { Reverb } from '../reverb.ts';
import { checkNoDirectPath, losslessFeedback, type ForeignNetwork } from './foreign-network.ts';

const format = 'pyfdn-fdn-build';
/** The keys that hold filters: two in version 1, and three in version 2. */
const filterKeys = [
  'absorption_filters',
  'output_filters',
  'post_delay',
  'post_matrix',
  'post_output',
];

const buildSchema = z.looseObject({ format: z.literal(format) });
const headerSchema = z.object({
  version: z.literal([1, 2], '1 or 2, or update colorless to read a newer file'),
  sample_rate: layoutSchema.shape.sampleRate,
  delays: layoutSchema.shape.delays,
});

function matricesSchema(lines: number) {
  const single = <T>(item: z.ZodType<T>, what: string) =>
    listSchema(item, `one ${what}: a network here has one input and one output`, 1);
  return z.object({
    feedback_matrix: squareMatrix(lines),
    input_matrix: onePerLine(single(z.number('a number'), 'column'), 'rows', lines),
    output_matrix: single(gainVector(lines), 'row'),
    direct_matrix: single(single(z.number('a number'), 'column'), 'row'),
  });
}

function parseBuild(build: Record<string, unknown>, path: FieldPath): ForeignNetwork {
  const { sample_rate: sampleRate, delays } = parseFields(headerSchema, build, path);
  const matrices = parseFields(matricesSchema(delays.length), build, path);
  checkNoDirectPath(matrices.direct_matrix[0], [...path, 'direct_matrix']);
  const filters = filterKeys.find((key) => (build[key] ?? null) !== null);
  if (filters) {
    const cure = 'Set it to null, and give the decay with --t60 or --room.';
    throw fieldError([...path, filters], `holds filters, which a network here cannot. ${cure}`);
  }
  const layout = { sampleRate, delays };
  const { feedback, warnings } = losslessFeedback(matrices.feedback_matrix, layout, [
    ...path,
    'feedback_matrix',
  ]);
  const gains = {
    inputGains: matrices.input_matrix.flat(),
    outputGains: matrices.output_matrix[0],
  };
  return { network: checkedNetwork({ ...layout, ...gains, feedback }), warnings };
}

/** The network of a pyFDN build, or of a preset around one. Undefined for any other value. */
export function fromPyFdn(value: unknown): ForeignNetwork | undefined {
  const build = buildSchema.safeParse(value).data;
  if (build) return parseBuild(build, []);
  const preset = z.object({ build: buildSchema }).safeParse(value).data;
  return preset && parseBuild(preset.build, ['build']);
}

/** A build of version 2. One T60 goes into the feedback matrix, so the response is exactly ours. */
export function toPyFdn({ network, attenuation, match }: Reverb): string {
  const { sampleRate, delays, inputGains, outputGains, feedback, diffuser } = network;
  const obstacles = [
    [diffuser, 'has no place for an allpass diffuser'],
    ['matrices' in feedback, 'has no place for a scattering matrix'],
    [
      match.length > 0,
      'filters each line before its output is taken, so it cannot hold our decay for each band',
    ],
  ] as const;
  const [, obstacle] = obstacles.find(([applies]) => applies) ?? [];
  if (obstacle)
    throw new InputError(`pyFDN's format ${obstacle}. Convert to .mat or .dsp instead.`);
  const [matrix] = feedbackCascade(feedback).matrices;
  return formatJson({
    format,
    version: 2,
    feedback_matrix: matrix.map((row) =>
      row.map((entry, line) => entry * gainOfDb(attenuation[0][line].gainDb)),
    ),
    input_matrix: inputGains.map((gain) => [gain]),
    output_matrix: [outputGains],
    direct_matrix: [[0]],
    delays,
    sample_rate: sampleRate,
    post_delay: null,
    post_matrix: null,
    post_output: null,
  });
}
