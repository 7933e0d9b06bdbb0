import { Command } from 'commander';
import { examples } from '../options.ts';
import { withStudy } from '../study-arguments.ts';

export const checkCommand = withStudy(new Command('check'))
  .description("list a study's problems, prepare its audio and estimate its duration")
  .option('--json', 'print the findings as JSON')
  .addHelpText('after', examples('check my-study', 'check configs/my-test.yaml --json'))
  .action(async (study, options) => (await import('./run.ts')).runCheck(study, options));
