import { Command } from 'commander';
import { examples, includeSimulatedOption } from '../options.ts';

export const exportCommand = new Command('export')
  .description("write the ratings as webMUSHRA's CSV files and as tidy tables")
  .argument('<DB>', 'a database, or the study that it belongs to')
  .requiredOption('--out <DIR>', 'the folder to write to')
  .addOption(includeSimulatedOption())
  .addHelpText('after', examples('export my-study/results.sqlite --out tables'))
  .action(async (database, options) => (await import('./run.ts')).runExport(database, options));
