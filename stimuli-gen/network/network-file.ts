import { z } from 'zod';
import { formatJson } from './format-json.ts';
import { InputError } from '../input-error.ts';
import { diffuserSchema } from './diffuser.ts';
import { isInputFirst, parseFeedback } from './feedback/index.ts';
import { fieldError, gainVector, listSchema, parseFields, wholeNumber } from './fields.ts';
import type { FieldPath } from './fields.ts';
import { networkLimits } from './limits.ts';
import type { Network } from './network.ts';

const format = 'colorless-network';
const latestVersion = 2;

/** How a network came about. */
export interface TrainingRecord {
  /** Everything that decides the result, the seed included. */
  readonly settings: object;
  /** Named curves. Entry 0 is the starting network's loss, entry e the loss after epoch e. */
  readonly losses: Readonly<Record<string, readonly number[]>>;
  readonly start: Network;
}

export interface NetworkFile {
  readonly network: Network;
  readonly training?: TrainingRecord;
}

const { minLines, maxLines, maxDelaySamples, minSampleRate, maxSampleRate } = networkLimits;
const { maxLossCurves, maxLossValues } = networkLimits;

const headerSchema = z.object({
  format: z.literal(format, `"${format}"`),
  version: z.int(`a number from 1 to ${latestVersion}`).min(1),
});

export const layoutSchema = z.object({
  sampleRate: wholeNumber('hertz', minSampleRate, maxSampleRate),
  delays: listSchema(
    wholeNumber('samples', 1, maxDelaySamples),
    `a list of ${minLines} to ${maxLines} delays`,
    minLines,
    maxLines,
  ),
});

const curve = listSchema(z.number('a number'), `1 to ${maxLossValues} losses`, 1, maxLossValues);
const trainingSchema = z.object({
  training: z
    .object(
      {
        settings: z.looseObject({}, 'an object of settings'),
        losses: z
          .record(z.string(), curve, 'an object of named lists')
          .refine(
            (curves) => Object.keys(curves).length <= maxLossCurves,
            `at most ${maxLossCurves} curves`,
          ),
        start: z.looseObject({}, "the starting network's gains and feedback"),
      },
      'an object with settings, losses and start, or leave it out',
    )
    .optional(),
});

function checkHeader(value: unknown): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new InputError(`this is not a network. Give a JSON object with "format": "${format}".`);
  }
  const found = parseFields(headerSchema, value).version;
  if (found > latestVersion) {
    const cause = `is ${found}, which is newer than the ${latestVersion} that this colorless reads.`;
    throw fieldError(['version'], `${cause} Update colorless.`);
  }
}

/** Reads the fields that training changes, which a network and its recorded start both have. */
function parseGains(value: unknown, lines: number, path: FieldPath) {
  const gains = gainVector(lines);
  const schema = z.object({
    inputGains: gains,
    outputGains: gains,
    feedback: z.unknown().optional(),
    diffuser: diffuserSchema.optional(),
  });
  const { diffuser, ...fields } = parseFields(schema, value, path);
  for (const name of ['inputGains', 'outputGains'] as const) {
    if (fields[name].every((gain) => gain === 0)) {
      throw fieldError([...path, name], 'is all zeros, so the network is silent. Give a gain.');
    }
  }
  const feedback = parseFeedback(fields.feedback, lines, [...path, 'feedback']);
  return { ...fields, feedback, ...(diffuser?.length ? { diffuser } : {}) };
}

/** Checks the content of a network file, as `JSON.parse` gives it. Unknown fields are ignored. */
export function parseNetwork(value: unknown): Network {
  checkHeader(value);
  const layout = parseFields(layoutSchema, value);
  return { ...layout, ...parseGains(value, layout.delays.length, []) };
}

/** Gives a network from a program or from another tool's file the checks that our files get. */
export function checkedNetwork(network: Network): Network {
  return parseNetwork({ ...network, format, version: latestVersion });
}

/** Like `parseNetwork`, with the training record if there is one. */
export function parseNetworkFile(value: unknown): NetworkFile {
  const network = parseNetwork(value);
  const { training } = parseFields(trainingSchema, value);
  if (!training) return { network };
  const { sampleRate, delays } = network;
  const start = parseGains(training.start, delays.length, ['training', 'start']);
  return { network, training: { ...training, start: { sampleRate, delays, ...start } } };
}

function gainsOf({ inputGains, outputGains, feedback, diffuser }: Network) {
  return { inputGains, outputGains, feedback, diffuser };
}

/** The lowest version that holds the network: a reader of version 1 would ignore a diffuser. */
function versionOf({ diffuser, feedback }: Network): number {
  return diffuser?.length || isInputFirst(feedback) ? 2 : 1;
}

/** The text of a network file. */
export function formatNetwork(network: Network, training?: TrainingRecord): string {
  const content = {
    format,
    version: versionOf(network),
    sampleRate: network.sampleRate,
    delays: network.delays,
    ...gainsOf(network),
    training: training && {
      settings: training.settings,
      losses: training.losses,
      start: gainsOf(training.start),
    },
  };
  return formatJson(content);
}
