import { basename } from 'node:path';
import { limits, parsePlan } from '../../../analysis/design/index.ts';
import {
  combineSources,
  readSources,
  type RatingsFile,
  type Source,
} from '../../../analysis/reading/index.ts';
import { withFileInErrors, readInput } from '../../lib/files/read-input.ts';
import { UserError } from '../../lib/user-error.ts';
import { choosePlan, readPlan, type OwnPlan } from './choose-plan.ts';
import { plansBeside, ratingsFilesAt } from './find-inputs.ts';

interface InputOptions {
  readonly plan?: string;
  readonly includeSimulated?: boolean;
}

/** Reads the studies and databases among the inputs. Plain tables never load the store. */
async function readStored(inputs: readonly string[], options: InputOptions) {
  if (inputs.every((input) => /\.(csv|tsv|txt|xlsx)$/i.test(input))) return [];
  const { holdsStoredResults, readStoredResults } =
    await import('../../lib/results/stored-results.ts');
  const stored: (Source & OwnPlan)[] = [];
  for (const name of inputs.filter(holdsStoredResults)) {
    const { responses, plan } = readStoredResults(name, options);
    stored.push({
      name,
      origin: name,
      responses,
      plan: await withFileInErrors(name, () => parsePlan(plan)),
    });
  }
  return stored;
}

function readFiles(paths: readonly string[]): RatingsFile[] {
  // The report names its files, and needs no more of a path than tells them apart.
  const namesDiffer = new Set(paths.map((path) => basename(path))).size === paths.length;
  let megabytes = 0;
  return paths.map((path) => {
    const bytes = readInput(path, { kind: 'a ratings file', maxMegabytes: limits.megabytes });
    megabytes += bytes.length / 1e6;
    if (megabytes > limits.megabytes) {
      throw new UserError(
        `${path}: with it, the files pass the limit of ${limits.megabytes} MB. Analyse the study in parts.`,
      );
    }
    return { name: namesDiffer ? basename(path) : path, bytes };
  });
}

/** The responses in all the inputs, the plan to follow, and the plan files found on the way. */
export async function readInputs(inputs: readonly string[], options: InputOptions) {
  const stored = await readStored(inputs, options);
  const paths = inputs
    .filter((input) => stored.every(({ name }) => name !== input))
    .flatMap(ratingsFilesAt);
  const foundPlans = plansBeside(paths);
  const plan = choosePlan(
    [...stored, ...foundPlans.map((origin) => ({ origin, plan: readPlan(origin) }))],
    options.plan,
  );
  const files = await readSources(readFiles(paths), { ...options, plan });
  return { responses: combineSources([...stored, ...files]), plan, foundPlans };
}
