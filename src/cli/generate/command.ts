import { Command } from 'commander';
import { examples, integerBetween, jobsOption, seedOption } from '../options.ts';
import type { GenerateFlags } from './run.ts';

export const generateCommand = new Command('generate')
  .description('train networks and render them into a listening test')
  .argument('[recipe]', "a recipe (.yaml); without one, the paper's study")
  .requiredOption('--out <dir>', "the study's folder; networks already trained there are kept")
  .addOption(seedOption())
  .option(
    '--epochs <E>',
    'train every network for E epochs, whatever the recipe says',
    integerBetween(0, 10_000),
  )
  .addOption(jobsOption())
  .addHelpText(
    'after',
    examples('generate --out study', 'generate recipe.yaml --out study --seed 2'),
  )
  .action(async (recipe: string | undefined, flags: GenerateFlags) =>
    (await import('./run.ts')).runGenerate(recipe, flags),
  );
