import { Command } from 'commander';
import { examples, integerBetween, numberBetween, seedOption } from '../options.ts';

export const simulateCommand = new Command('simulate')
  .description('pilot a running test with simulated listeners, all at once')
  .argument('<URL>', "the listeners' link that serve printed")
  .requiredOption('--listeners <N>', 'how many', integerBetween(1, 1000))
  .option('--pause <SECONDS>', 'the mean time spent on a page', numberBetween(0, 600), 0)
  .option('--careless <N>', 'how many of them answer at random', integerBetween(0, 1000), 0)
  .addOption(seedOption().default(1))
  .addHelpText('after', examples('simulate http://127.0.0.1:8000/ --listeners 12'))
  .action(async (url, options) => (await import('./run.ts')).runSimulate(url, options));
