import { z } from 'zod';
import { isInputFirst } from '../network/feedback/index.ts';
import { fieldError, listSchema, parseFields, wholeNumber } from '../network/fields.ts';
import { networkLimits } from '../network/limits.ts';
import { defaultDelays } from './delays.ts';
import { trainableFeedback } from './feedback/index.ts';
import type { FeedbackType, Run, Tuning } from './objective.ts';
import { objectives, type ObjectiveName } from './objectives/index.ts';

/** Everything that decides a trained network, as its file records it. */
export interface TrainingSettings extends Run, Partial<Tuning> {
  readonly objective: ObjectiveName;
  readonly engine: 'wasm' | 'tfjs';
}

/** `size` or `delays`, and whatever should differ from the paper's recipe. */
export type TrainingRequest = Partial<TrainingSettings> & { readonly size?: number };

const { minLines, maxLines, maxDelaySamples, minSampleRate, maxSampleRate } = networkLimits;

function numberBetween(min: number, max: number) {
  return z.number(`a number from ${min} to ${max}`).min(min).max(max);
}

function oneOf<Name extends string>(names: readonly Name[]) {
  return z.enum(names, `one of ${names.join(', ')}`);
}

const requestSchema = z
  .object({
    objective: oneOf(Object.keys(objectives) as ObjectiveName[]),
    feedback: oneOf(Object.keys(trainableFeedback) as FeedbackType[]),
    engine: oneOf(['wasm', 'tfjs']),
    size: wholeNumber('lines', minLines, maxLines),
    delays: listSchema(
      wholeNumber('samples', 1, maxDelaySamples),
      `a list of ${minLines} to ${maxLines} delays`,
      minLines,
      maxLines,
    ),
    sampleRate: wholeNumber('hertz', minSampleRate, maxSampleRate),
    seed: z.int('a whole number, 0 or more').min(0),
    epochs: wholeNumber('epochs', 0, 10_000),
    gamma: z.number('a gain per sample below 1, from 0.99 to 0.999999').min(0.99).max(0.999999),
    bins: wholeNumber('bins', 100, 10_000_000),
    batchSize: wholeNumber('bins', 1, 1_000_000),
    learningRate: z.number('a number above 0, up to 1000').positive().max(1000),
    sparsityWeight: numberBetween(0, 1000),
    maxSparsity: numberBetween(0, 1),
  })
  .partial();

function parseRequest(request: object): TrainingRequest {
  const given = Object.entries(request).filter(([, value]) => value !== undefined);
  const unknown = given.find(([field]) => !Object.hasOwn(requestSchema.shape, field));
  if (unknown) throw fieldError([unknown[0]], 'is not a training setting. Remove it.');
  return parseFields(requestSchema, Object.fromEntries(given));
}

function chooseDelays(size?: number, delays?: readonly number[]): readonly number[] {
  if (!delays) {
    if (size !== undefined) return defaultDelays(size);
    throw fieldError(['size'], 'is missing. Give the number of delay lines, or their delays.');
  }
  if (size === undefined || size === delays.length) return delays;
  const cause = `is ${size}, but there are ${delays.length} delays.`;
  throw fieldError(['size'], `${cause} Give only the size or only the delays.`);
}

/** At a resonance, float32 is off by about 3·10⁻⁸ over what the shortest line loses in a pass. */
const leastLossPerPass = 5e-5;

function checkPrecision({ gamma, delays }: TrainingSettings): void {
  const shortest = Math.min(...delays);
  if (gamma === undefined || 1 - gamma ** shortest >= leastLossPerPass) return;
  const cause = `is ${gamma}, too close to 1 to compute with when the shortest delay is ${shortest}.`;
  throw fieldError(['gamma'], `${cause} Lower it, or lengthen that delay.`);
}

/** Checks what should be a `TrainingRequest`, and fills in the objective's defaults. */
export function resolveSettings(request: object): TrainingSettings {
  const {
    objective = 'paper',
    feedback = 'orthogonal',
    engine = 'wasm',
    sampleRate = 48_000,
    seed = 1,
    size,
    delays,
    ...tuning
  } = parseRequest(request);
  const refuse = (field: string, fault: string, cure: string) =>
    fieldError([field], `${fault} the ${objective} objective. ${cure}`);

  const chosen = objectives[objective];
  if (!(feedback in chosen.labels)) {
    const cure = `Choose ${Object.keys(chosen.labels).join(' or ')}.`;
    throw refuse('feedback', `${feedback} cannot be trained with`, cure);
  }
  if (engine === 'tfjs' && !chosen.trainWithTfjs) {
    throw refuse('engine', 'tfjs cannot run', 'Choose wasm.');
  }
  if (engine === 'tfjs' && isInputFirst({ type: feedback })) {
    throw fieldError(['engine'], `tfjs cannot train ${feedback} feedback. Choose wasm.`);
  }
  const defaults = chosen.defaults(feedback);
  const stray = Object.keys(tuning).find((field) => !(field in defaults));
  if (stray) throw refuse(stray, 'has no meaning for', 'Leave it out.');

  const run = { objective, feedback, engine, delays: chooseDelays(size, delays), sampleRate, seed };
  const settings = { ...run, ...defaults, ...tuning };
  checkPrecision(settings);
  return settings;
}
