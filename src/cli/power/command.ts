import { Command, Option } from 'commander';
import { examples, includeSimulatedOption, integerBetween, numberBetween } from '../options.ts';
import type { PowerOptions } from './run.ts';

const positive = numberBetween(0.001, 1_000_000);

export const powerCommand = new Command('power')
  .description('say how many listeners a difference needs, from a pilot or an assumed spread')
  .argument('[PILOT...]', 'ratings in the design that you plan, as analyze takes them')
  .requiredOption('--difference <D>', 'the difference to show, in units of the scale', positive)
  .addOption(
    new Option('--sd <X>', 'without a pilot: the SD over listeners of their mean difference')
      .argParser(positive)
      .conflicts(['plan', 'includeSimulated']),
  )
  .option('--power <P>', 'the chance of showing it', numberBetween(0.5, 0.999), 0.8)
  .option(
    '--conditions <N>',
    'conditions whose pairs are corrected for (default: the pilot’s, or 2)',
    integerBetween(2, 200),
  )
  .option(
    '--alpha <A>',
    'the significance level (default: the plan’s, or 0.05)',
    numberBetween(0.0001, 0.5),
  )
  .option('--between', 'with --sd: a panel for each condition, and X is the SD of listeners’ means')
  .option('--scale <NAME>', 'which of a pilot’s scales to plan for (default: the first)')
  .option('--plan <FILE>', 'the plan by which to analyse the pilot')
  .addOption(includeSimulatedOption())
  .option('--json', 'print the answer as JSON')
  .addHelpText(
    'after',
    examples('power pilot.csv --difference 5', 'power --sd 10 --difference 5 --conditions 6'),
  )
  .action(async (pilots: string[], options: PowerOptions) => {
    const { runPower } = await import('./run.ts');
    await runPower(pilots, options);
  });
