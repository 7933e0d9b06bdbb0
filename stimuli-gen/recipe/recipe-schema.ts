// Each error text completes the sentence "Give …".
import { z } from 'zod';
import { bandCentresHz } from '../audio/octave-bands.ts';
import { t60Limits } from '../reverb/decay.ts';
import { earlyLimitsMs } from '../reverb/early-sound.ts';
import { listSchema, wholeNumber } from '../network/fields.ts';
import { networkLimits } from '../network/limits.ts';
import { recipeLimits } from './limits.ts';

const { minLines, maxLines } = networkLimits;

const textWanted = 'a text of up to 200 characters';
const text = z.union(
  [z.string(textWanted).trim().min(1).max(200), z.number().transform(String)],
  textWanted,
);
const path = z
  .string('the path of a file')
  .min(1)
  .max(1000)
  .regex(/^[^\0]*$/);

/** A list, of which a single entry may stand without brackets. */
function oneOrMore<T>(item: z.ZodType<T>, things: string, max: number, depth = 1) {
  const isList = (value: unknown) =>
    Array.isArray(value) && (depth === 1 || Array.isArray(value[0]));
  const list = listSchema(item, `a list of 1 to ${max} ${things}`, 1, max);
  return z.preprocess((value) => (isList(value) ? value : [value]), list);
}

function count(min: number, max: number) {
  return z.int(`a whole number from ${min} to ${max}`).min(min).max(max);
}

function mapping(things: string, max: number) {
  return z
    .record(z.string(), z.unknown(), `a mapping of names to ${things}`)
    .refine((entries) => Object.keys(entries).length > 0, `at least one of the ${things}`)
    .refine((entries) => Object.keys(entries).length <= max, `at most ${max} ${things}`);
}

const delaySet = listSchema(
  wholeNumber('samples', 1, 100_000),
  `a list of ${minLines} to ${maxLines} delays`,
  minLines,
  maxLines,
);

export const recipeSchema = z.object({
  format: z.literal('colorless-recipe', '"colorless-recipe"'),
  version: z.literal(1, '1, or update colorless to read a newer recipe'),
  title: text,
  seed: count(0, 2 ** 31 - 1),
  sampleRate: wholeNumber('hertz', 32_000, 96_000),
  sizes: oneOrMore(
    wholeNumber('lines', minLines, maxLines),
    'sizes',
    recipeLimits.sizes,
  ).optional(),
  delays: oneOrMore(delaySet, 'lists of delays', recipeLimits.sizes, 2).optional(),
  instances: count(1, recipeLimits.instances),
  epochs: count(0, 10_000).optional(),
  trainingPages: z.boolean('true or false'),
  conditions: mapping('conditions', recipeLimits.conditions),
  sections: mapping('sections', recipeLimits.sections),
});

const setting = z.number('a number');

/** The values are checked where they are used, by the objective. */
export const trainedSchema = z
  .object({
    feedback: z.string('a type of feedback'),
    objective: z.string('the name of an objective'),
    epochs: setting,
    maxSparsity: setting,
    gamma: setting,
    bins: setting,
    batchSize: setting,
    learningRate: setting,
    sparsityWeight: setting,
  })
  .partial();

/** A condition that is not trained is told by its one key. */
export const untrainedSchemas = {
  startOf: z.object({ startOf: text }),
  file: z.object({ file: oneOrMore(path, 'files', recipeLimits.networkFiles) }),
  anchor: z.object({ anchor: z.literal('schroeder', 'schroeder') }),
};

const { min, max } = t60Limits;
const seconds = z.number(`seconds from ${min} to ${max}`).min(min).max(max);
const bands = bandCentresHz.length;
const t60Wanted = `seconds from ${min} to ${max}, a list of ${bands} for the octave bands from 63 Hz to 8 kHz, or inf`;
const earlyWanted = `true, or milliseconds from ${earlyLimitsMs.min} to ${earlyLimitsMs.max}`;

export const sectionSchema = z
  .object({
    title: text,
    t60: z.preprocess(
      (value) => (value === Infinity ? 'inf' : value),
      z.union(
        [
          z.literal('inf'),
          z.number(t60Wanted).min(min).max(max),
          listSchema(seconds, t60Wanted, bands),
        ],
        t60Wanted,
      ),
    ),
    room: path,
    early: z.union(
      [z.boolean(), z.number(earlyWanted).min(earlyLimitsMs.min).max(earlyLimitsMs.max)],
      earlyWanted,
    ),
    recordings: oneOrMore(path, 'audio files', recipeLimits.recordings),
  })
  .partial();
