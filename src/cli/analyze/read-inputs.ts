import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { limits, type Plan } from '../../../analysis/design/index.ts';
import * as reading from '../../../analysis/reading/index.ts';
import { readInput, withFileInErrors } from '../../lib/files/read-input.ts';
import { exportNames } from '../../lib/results/export-names.ts';
import { UserError } from '../../lib/user-error.ts';
import { choosePlan, readPlan, type OwnPlan } from './choose-plan.ts';
import { findFiles, type FoundFiles } from './find-inputs.ts';

interface InputOptions {
  readonly plan?: string;
  readonly includeSimulated?: boolean;
}

/** Reads the studies and databases among the inputs. Plain tables never load the store. */
async function readStored(inputs: readonly string[], { includeSimulated = false }: InputOptions) {
  if (inputs.every((input) => /\.(csv|tsv|txt|xlsx)$/i.test(input))) return [];
  const { holdsCollection, readCollection } = await import('../../lib/results/read-collection.ts');
  const { sourceOf } = await import('../../lib/results/dataset.ts');
  const read = (name: string) => sourceOf(name, readCollection(name, includeSimulated));
  return Promise.all(
    inputs.filter(holdsCollection).map((name) => withFileInErrors(name, () => read(name))),
  );
}

/** Opens ratings files, within one limit for them all. */
function fileOpener(paths: readonly string[]) {
  // The report names its files, and needs no more of a path than tells them apart.
  const namesDiffer = new Set(paths.map((path) => basename(path))).size === paths.length;
  let megabytes = 0;
  return (path: string): reading.RatingsFile => {
    const bytes = readInput(path, { kind: 'a ratings file', maxMegabytes: limits.megabytes });
    megabytes += bytes.length / 1e6;
    if (megabytes > limits.megabytes) {
      throw new UserError(
        `${path}: with it, the files pass the limit of ${limits.megabytes} MB. Analyse the study in parts.`,
      );
    }
    return { name: namesDiffer ? basename(path) : path, bytes };
  };
}

async function readExport(
  { folder, paths, exported }: FoundFiles,
  open: ReturnType<typeof fileOpener>,
  plan: Plan,
) {
  const read = async (path: string, scale = plan.scale) =>
    (await reading.readSources([open(path)], { ...plan, scale }, false))[0];
  let responses = await read(join(folder, exportNames.responses));
  const listeners = join(folder, exportNames.listeners);
  // An export of the first format has no plan inside, nor any fact about its listeners.
  if (!responses.plan && existsSync(listeners)) {
    responses = reading.withListeners(responses, await reading.readPlainTable(open(listeners)));
  }
  const { scale } = reading.designAsPlan(responses);
  const tables = [];
  for (const file of reading.webMushraFiles.filter(({ name }) =>
    paths.includes(join(folder, name)),
  )) {
    tables.push({ file, source: await read(join(folder, file.name), scale) });
  }
  return { responses, sources: reading.throughExport(responses, tables, exported === 'whole') };
}

/** Drops the plan's keys that only repeat the export's design, which a newer input may update. */
function withoutDesign(plan: Plan, source: reading.NamedSource): Plan {
  const design = Object.entries(reading.designAsPlan(source));
  const isOwn = (entry: [string, unknown]) =>
    !design.some((stated) => isDeepStrictEqual(stated, entry));
  return Object.fromEntries(Object.entries(plan).filter(isOwn));
}

/** All the inputs as one source, the plan to follow, and the plan files found on the way. */
export async function readInputs(inputs: readonly string[], options: InputOptions) {
  const sources = await readStored(inputs, options);
  const found = inputs
    .filter((input) => sources.every(({ name }) => name !== input))
    .map(findFiles);
  const planFileOf = ({ folder }: FoundFiles) => join(folder, exportNames.plan);
  const planFiles = [...new Set(found.map(planFileOf))].filter(existsSync);
  const plain = found.filter(({ exported }) => !exported);
  const plans: OwnPlan[] = plain
    .map(planFileOf)
    .filter(existsSync)
    .map((origin) => ({ origin, plan: readPlan(origin) }));
  const readingPlan = choosePlan(plans, options.plan);

  const open = fileOpener(
    found.flatMap(({ folder, paths, exported }) =>
      exported ? [join(folder, 'export'), ...paths] : paths,
    ),
  );
  const files = plain.flatMap(({ paths }) => paths).map(open);
  sources.push(
    ...(await reading.readSources(files, readingPlan, inputs.length === 1 && files.length === 1)),
  );
  plans.push(...sources.flatMap(({ name, plan }) => (plan ? { origin: name, plan } : [])));
  for (const one of found.filter(({ exported }) => exported)) {
    const { responses, sources: own } = await readExport(one, open, readingPlan);
    const origin = planFileOf(one);
    const plan = existsSync(origin) ? withoutDesign(readPlan(origin), responses) : responses.plan;
    plans.push({ origin, plan: plan ?? {} });
    sources.push(...own);
  }
  const plan = choosePlan(plans, options.plan);
  return { source: reading.combineSources(sources, { ...options, plan }), plan, planFiles };
}
