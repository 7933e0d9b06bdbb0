import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { closest, distance } from 'fastest-levenshtein';
import { parse as parseYaml } from 'yaml';
import type { z } from 'zod';
import { InputError } from '../input-error.ts';
import { fieldError, parseFields, type FieldPath } from '../network/fields.ts';
import { resolveSettings, type TrainingRequest } from '../train/settings.ts';
import { recipeLimits } from './limits.ts';
import { sectionSchema, recipeSchema, trainedSchema, untrainedSchemas } from './recipe-schema.ts';

type Untrained = z.output<(typeof untrainedSchemas)[keyof typeof untrainedSchemas]>;
export type RecipeCondition = TrainingRequest | Untrained;
export type Section = z.output<typeof sectionSchema>;

/** A recipe with nothing left to default. As JSON, it is again a recipe. */
export interface Recipe extends Omit<z.output<typeof recipeSchema>, 'conditions' | 'sections'> {
  readonly conditions: Readonly<Record<string, RecipeCondition>>;
  readonly sections: Readonly<Record<string, Section>>;
}

/** The study file gives these names to signals of its own. */
const takenNames = ['reference', 'anchor35', 'anchor70'];

export function isTrained(condition: object): condition is TrainingRequest {
  return !Object.keys(untrainedSchemas).some((key) => key in condition);
}

/** A condition's file is an impulse response if it is named like one, and else a network. */
export function isAudioFile(path: string): boolean {
  return /\.(wav|wave|flac|aif|aiff|aifc|mp3|ogg|oga|opus)$/i.test(path);
}

function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function paperRecipe(): Record<string, unknown> {
  const file = createRequire(import.meta.url).resolve(
    '#package/stimuli-gen/recipe/examples/paper.yaml',
  );
  return parseYaml(readFileSync(file, 'utf8'));
}

/** A key that is silently ignored would make another study than its author thinks. */
function checkKeys(value: unknown, known: string[], path: FieldPath): Record<string, unknown> {
  const choice = `Choose from ${known.join(', ')}.`;
  if (!isMapping(value)) throw fieldError(path, `is not a mapping of keys to values. ${choice}`);
  const stray = Object.keys(value).find((key) => !known.includes(key));
  if (stray === undefined) return value;
  const shown = stray.slice(0, recipeLimits.nameCharacters);
  const nearest = closest(shown, known);
  const cure = distance(shown, nearest) <= 2 ? `Did you mean ${nearest}?` : choice;
  throw fieldError([...path, shown], `is not a key here. ${cure}`);
}

function parseCondition(value: unknown, path: FieldPath): RecipeCondition {
  const known = [...Object.keys(trainedSchema.shape), ...Object.keys(untrainedSchemas)];
  const fields = checkKeys(value, known, path);
  for (const [key, schema] of Object.entries(untrainedSchemas)) {
    if (!(key in fields)) continue;
    const other = Object.keys(fields).find((field) => field !== key);
    if (other)
      throw fieldError([...path, other], `cannot stand beside ${key}. Remove one of them.`);
    return parseFields<Untrained>(schema, fields, path);
  }
  const request = parseFields(trainedSchema, fields, path) as TrainingRequest;
  try {
    resolveSettings({ ...request, size: 4 });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${path.join('.')}: ${error.message}`, [...path, ...error.path]);
  }
  return request;
}

function parseSection(value: unknown, path: FieldPath): Section {
  const fields = checkKeys(value, Object.keys(sectionSchema.shape), path);
  const section = parseFields(sectionSchema, fields, path);
  if ((section.t60 === undefined) === (section.room === undefined)) {
    throw fieldError(path, 'needs a decay. Give either t60 or room.');
  }
  if (section.early && section.room === undefined) {
    throw fieldError([...path, 'early'], "takes a room's first sound. Give room in place of t60.");
  }
  if (section.t60 === 'inf' && section.recordings) {
    throw fieldError(
      [...path, 'recordings'],
      'would never fade in a lossless network. Give a finite t60.',
    );
  }
  return section;
}

function parseNamed<T>(
  entries: Record<string, unknown>,
  key: string,
  parse: (value: unknown, path: FieldPath) => T,
) {
  const { nameCharacters } = recipeLimits;
  return Object.fromEntries(
    Object.entries(entries).map(([name, value]) => {
      if (
        name !== name.trim() ||
        name === '' ||
        name.length > nameCharacters ||
        /\p{Cc}/u.test(name)
      ) {
        const cure = `Give 1 to ${nameCharacters} characters, without spaces around them.`;
        throw fieldError([key, name.slice(0, nameCharacters)], `is no usable name. ${cure}`);
      }
      return [name, parse(value, [key, name])];
    }),
  );
}

function checkConditions(conditions: Recipe['conditions']): void {
  const entries = Object.entries(conditions);
  const trained = entries.filter(([, condition]) => isTrained(condition)).map(([name]) => name);
  for (const [name, condition] of entries) {
    if (takenNames.includes(name.toLowerCase())) {
      throw fieldError(['conditions', name], 'has a name that the test itself uses. Rename it.');
    }
    if ('startOf' in condition && !trained.includes(condition.startOf)) {
      const cure = trained.length > 0 ? `Choose from ${trained.join(', ')}.` : 'Add one.';
      throw fieldError(['conditions', name, 'startOf'], `names no trained condition. ${cure}`);
    }
  }
  const isNetwork = (condition: RecipeCondition) =>
    'file' in condition ? !condition.file.every(isAudioFile) : !('anchor' in condition);
  if (!Object.values(conditions).some(isNetwork)) {
    throw fieldError(['conditions'], "holds no network. Add one to train, or a network's file.");
  }
}

/** Checks a recipe as read from YAML or JSON. What it leaves out is as in the paper's study. */
export function parseRecipe(value: unknown): Recipe {
  if (!isMapping(value)) {
    throw new InputError('this is not a recipe. Give keys and values, such as "sizes: [4, 8]".');
  }
  // Another kind of file, or a newer recipe, is told so before its keys are complained about.
  parseFields(recipeSchema.pick({ format: true, version: true }).partial(), value);
  const given = checkKeys(value, Object.keys(recipeSchema.shape), []);
  if ('sizes' in given && 'delays' in given) {
    throw fieldError(['delays'], 'cannot stand beside sizes. Remove one of them.');
  }
  const { sizes, ...top } = parseFields(recipeSchema, { ...paperRecipe(), ...given });
  const conditions = parseNamed(top.conditions, 'conditions', parseCondition);
  checkConditions(conditions);
  const sections = parseNamed(top.sections, 'sections', parseSection);
  if (new Set(sizes).size < (sizes?.length ?? 0)) {
    throw fieldError(['sizes'], 'has a size twice. Raise instances for more networks of a size.');
  }

  // Ready-made networks bring their own delays, and have no instances unless the recipe says so.
  const trains = Object.values(conditions).some(isTrained);
  const takesSizes = 'sizes' in given || (trains && !top.delays);
  const instances = trains || 'instances' in given ? top.instances : 1;
  return { ...top, ...(takesSizes && { sizes }), instances, conditions, sections };
}

/** The recipe with another seed, or with one number of epochs for all its networks. */
export function overrideRecipe(
  recipe: Recipe,
  { seed, epochs }: { seed?: number; epochs?: number },
): Recipe {
  const conditions = Object.entries(recipe.conditions).map(([name, condition]) => [
    name,
    epochs !== undefined && isTrained(condition) ? { ...condition, epochs } : condition,
  ]);
  return { ...recipe, seed: seed ?? recipe.seed, conditions: Object.fromEntries(conditions) };
}
