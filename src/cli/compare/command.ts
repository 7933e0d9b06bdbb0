import { Command } from 'commander';
import { examples, integerBetween, jobsOption, seedOption } from '../options.ts';
import type { CompareFlags } from './run.ts';

export const compareCommand = new Command('compare')
  .description("train every method at several sizes, and tabulate them as the paper's Table 3")
  .requiredOption('--out <dir>', 'folder for the table and the networks; those it holds are reused')
  .option('--sizes <list>', 'numbers of delay lines, separated by commas', '4,6,8')
  .option('--runs <R>', 'seeds to average over: S, S + 1, …', integerBetween(1, 1000), 5)
  .addOption(seedOption())
  .option('--epochs <E>', "for a quick look, in place of each method's own")
  .addOption(jobsOption())
  .addHelpText('after', examples('compare --runs 10 --out table3'))
  .action(async (flags: CompareFlags) => (await import('./run.ts')).compare(flags));
