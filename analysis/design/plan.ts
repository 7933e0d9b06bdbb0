import { z } from 'zod';
import { InputError } from '../input-error.ts';
import { limits } from '../limits.ts';
import { didYouMean } from '../text/names.ts';

/** An object that answers a misspelt key with the nearest known one. */
function section<Shape extends z.ZodRawShape>(shape: Shape) {
  const known = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `has the unknown key "${issue.keys[0]}". ${didYouMean(issue.keys[0], known)}`
        : `must be a mapping with keys out of ${known.join(', ')}.`,
  });
}

const nameError = { error: 'must be a name of 1 to 500 characters.' };
// YAML reads a trial called 12 as a number.
const name = z
  .union([z.string().trim().min(1, nameError).max(500, nameError), z.number()], nameError)
  .transform(String);

const names = z.union([z.array(name).max(10_000), name.transform((only) => [only])], {
  error: 'must be a list of names, such as [a, b].',
});

const conditionOrNone = z.union([name, z.literal(false)], {
  error: 'must be the name of a condition, or false.',
});

/** Also takes a number in quotes, as some programs write them. */
function numeric(schema: z.ZodNumber) {
  const unquote = (value: unknown) =>
    typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return z.preprocess(unquote, schema);
}

const number = numeric(z.number({ error: 'must be a number.' }));

function bounded(min: number, max: number) {
  const error = `must be a number from ${min} to ${max}.`;
  return z.number({ error }).min(min, { error }).max(max, { error });
}

const between = (min: number, max: number) => numeric(bounded(min, max));
const wholeBetween = (min: number, max: number) =>
  numeric(bounded(min, max).int({ error: 'must be a whole number.' }));

const flag = z.boolean({ error: 'must be true or false.' });

const countError = { error: 'must be a whole number from 1, a list of them, or those by file.' };
const count = numeric(z.number(countError).int(countError).min(1, countError));
const counts = z.union([count, z.array(count)], countError);

const likertError = {
  error: `must be a list of scales of up to ${limits.likertValues} values, such as [[never, sometimes, often]].`,
};
const likertValue = z.union([z.string().trim(), z.number()], likertError).transform(String);

const screening = section({
  enabled: flag.describe('False keeps every listener, whatever they rated.'),
  referenceBelow: number.describe('A hidden reference rated below this is a miss. Default 90.'),
  anchorAbove: number.describe('A mid anchor rated above this is a miss. Default 90.'),
  missPercent: between(0, 100).describe('Misses on more of their trials exclude. Default 15.'),
  exemptPercent: between(0, 100).describe(
    'A trial in which more of the listeners miss the mid anchor counts for nobody. Default 25.',
  ),
  minTrials: between(1, 10_000).describe('Listeners who rated fewer trials are excluded.'),
  exclude: names.describe('Listeners to exclude whatever they rated.'),
}).partial();

const group = section({
  panel: name.optional().describe('Groups of one panel are drawn side by side.'),
  name,
  trials: names.refine((trials) => trials.length > 0, { error: 'must name at least one trial.' }),
});

export const planSchema = section({
  title: name.describe('The heading of the report.'),
  reference: conditionOrNone.describe(
    'The condition that is the hidden reference, or false if there is none.',
  ),
  anchors: section({ low: conditionOrNone, mid: conditionOrNone })
    .partial()
    .describe('The conditions that are the anchors, or false for one that is absent.'),
  training: names.describe('Trials that are not counted.'),
  labels: z
    .record(z.string(), name, { error: 'must map conditions to labels, such as { C1: Opus }.' })
    .describe('What the report calls each condition, in the order in which it shows them.'),
  groups: z
    .array(group, { error: 'must be a list of groups, each with a name and trials.' })
    .max(limits.groups, { error: `may hold ${limits.groups} groups.` })
    .describe('Trials to pool. By default each trial is a group, and All pools them.'),
  scale: section({ min: number, max: number })
    .refine(({ min, max }) => min < max, { error: 'must have its min below its max.' })
    .describe('The ends of the rating scale.'),
  screening: screening.describe('The rules that exclude listeners.'),
  optionalConsent: names.describe('Consent pages whose box a listener may leave empty and count.'),
  joinSessions: flag.describe('False counts each session of one participant as a listener.'),
  separateInputs: flag.describe(
    'True neither matches nor drops the listeners of files without ids.',
  ),
  trialsPerListener: z
    .union([counts, z.record(z.string(), counts)], countError)
    .describe('How many trials each listener had in a webMUSHRA file without ids.'),
  repeats: z
    .union([z.literal(false), z.record(z.string(), names)], {
      error:
        'must map items to the trials that repeat them, such as { piano: piano_* }, or be false.',
    })
    .describe('The trials that repeat one item, and count as one trial under its name.'),
  splitNames: z
    .union([z.enum(['item-first', 'item-last']), z.literal(false)], {
      error: 'must be item-first, item-last or false.',
    })
    .describe('Whether names such as piano_A hold an item and a condition, and in which order.'),
  summaries: flag.describe('Whether rows and sheets that look like means or totals are left out.'),
  mergeSpellings: flag.describe('Whether names that differ only in case or spaces are one.'),
  trialVersion: wholeBetween(1, 1000).describe(
    'Which version counts of a trial that was presented in several ways.',
  ),
  averageWithinListeners: flag.describe('Average each listener’s ratings in a group first.'),
  correction: z
    .enum(['bonferroni', 'holm', 'hochberg'], { error: 'must be bonferroni, holm or hochberg.' })
    .describe('The correction that decides significance. Default bonferroni.'),
  alpha: between(0.0001, 0.5).describe('The significance level. Default 0.05.'),
  seed: wholeBetween(0, 2 ** 31 - 1).describe('Seed of the bootstrap and the permutation test.'),
  likertScales: z
    .array(z.array(likertValue, likertError).max(limits.likertValues, likertError), likertError)
    .max(100_000, likertError)
    .describe('The values of each Likert scale that has words for them, from first to last.'),
  multipleChoice: names.describe(
    'Questions whose answers are lists, with ";" between the choices.',
  ),
  omitAnswers: names.describe('Questions whose answers stay out of the report.'),
  columns: section({
    listener: names,
    item: names,
    condition: names,
    score: name,
    conditions: names.describe('The columns of a wide table that hold scores.'),
    listeners: names.describe('The columns that each hold one listener’s scores.'),
  })
    .partial()
    .describe('The headings of a table of ratings. A list joins several columns.'),
  encoding: name.describe('The code page of ratings files that are not Unicode.'),
}).partial();

/** How to analyse a study. Every key is optional. */
export type Plan = Readonly<z.output<typeof planSchema>>;

/** A key without a value counts as absent, as in a study file. */
function withoutEmptyKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutEmptyKeys);
  if (typeof value !== 'object' || value === null) return value;
  const given = Object.entries(value).filter(([, entry]) => entry !== null);
  return Object.fromEntries(given.map(([key, entry]) => [key, withoutEmptyKeys(entry)]));
}

/** Checks a plan as read from YAML or JSON. An empty document is the default plan. */
export function parsePlan(value: unknown): Plan {
  const parsed = planSchema.safeParse(withoutEmptyKeys(value ?? {}));
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const field = z.core.toDotPath(issue.path) || 'the plan';
  const unknownKey = issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [];
  throw new InputError(`${field} ${issue.message}`, [...issue.path, ...unknownKey]);
}
