import { Command } from 'commander';
import { examples } from '../options.ts';
import { withAddress, withStudy } from '../study-arguments.ts';

export const serveCommand = withAddress(withStudy(new Command('serve')))
  .description('host a listening test and its dashboard')
  .option('--db <FILE>', 'the database of ratings (default: beside the study file)')
  .option('--public-url <URL>', 'the address at which a proxy shows the study, with any path')
  .addHelpText('after', examples('serve my-study', 'serve configs/my-test.yaml --host 0.0.0.0'))
  .action(async (study, options) => (await import('./run.ts')).runServe(study, options));
