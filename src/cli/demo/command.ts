import { Command } from 'commander';
import { examples } from '../options.ts';
import { withAddress } from '../study-arguments.ts';

export const demoCommand = withAddress(new Command('demo'))
  .description("generate the paper's study, unless DIR holds it, and serve it")
  .argument('[DIR]', 'where the study is kept', 'colorless-demo')
  .addHelpText('after', examples('demo'))
  .action(async (folder, options) => (await import('./run.ts')).runDemo(folder, options));
