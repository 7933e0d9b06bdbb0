import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { counted } from '../../../analysis/text/index.ts';
import { delayWarnings } from '../../../stimuli-gen/network/index.ts';
import { designStudy, overrideRecipe, studyNetworks } from '../../../stimuli-gen/recipe/index.ts';
import { withFileInErrors } from '../../lib/files/read-input.ts';
import { filesBeside, readRecipe } from './recipe-files.ts';
import {
  isUpToDate,
  refuseIfForeign,
  refuseIfRated,
  refuseToReplaceInputs,
  reportName,
} from './study-folder.ts';
import { originOf, readRecord } from './study-record.ts';
import { trainMissing } from '../../lib/acoustics/train-missing.ts';
import { writeStudy } from './write-study.ts';
import { checkDestination } from '../../lib/files/check-destination.ts';
import { say, warn } from '../../lib/terminal.ts';

export interface GenerateFlags {
  readonly out: string;
  readonly seed?: number;
  readonly epochs?: number;
  readonly jobs?: number;
}

/** Makes the study of a recipe, or without one the paper's, unless `out` already holds just that. */
export async function runGenerate(recipeFile: string | undefined, flags: GenerateFlags) {
  const { out, jobs = availableParallelism() } = flags;
  const recipe = overrideRecipe(readRecipe(recipeFile), flags);
  const files = filesBeside(recipeFile);
  const design = await withFileInErrors(recipeFile ?? 'recipe', () => designStudy(recipe, files));
  recipe.delays?.flatMap(delayWarnings).forEach((warning) => warn(`${recipeFile}: ${warning}`));

  checkDestination(out, 'folder');
  const [origin, earlier] = [originOf(recipe, files.opened), readRecord(out)];
  if (earlier && isUpToDate(out, earlier, origin)) return say(`${out} already holds this study.`);
  const networks = studyNetworks(design);
  refuseIfForeign(out, earlier);
  refuseIfRated(out);
  refuseToReplaceInputs(
    out,
    networks.map(({ file }) => file),
    files.opened.values(),
  );

  // The report's code is slow to load, so the training starts first.
  const [outcomeOf, { makeStudy }] = await Promise.all([
    trainMissing(networks, out, jobs),
    import('./make-study.ts'),
  ]);
  const { targetLufs, ...study } = await makeStudy(design, outcomeOf, jobs);
  const seeds = networks.flatMap(({ file, source }) =>
    'settings' in source ? [[file, source.settings.seed]] : [],
  );
  const facts = { ...origin, seeds: Object.fromEntries(seeds), loudnessLufs: targetLufs };
  // The earlier study may have been served all this while.
  refuseIfRated(out);
  await writeStudy(out, { ...study, facts }, earlier);

  const pages =
    design.lineups.length * design.sections.flatMap(({ programmes }) => programmes).length;
  say(`Wrote ${out}: ${counted(pages, 'page')} to rate, at ${targetLufs.toFixed(1)} LUFS.`);
  say(`Its networks are described in ${join(out, reportName)}.`);
}
