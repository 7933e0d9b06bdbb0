import { Command } from 'commander';
import { examples } from '../options.ts';
import type { InitFlags } from './run.ts';

export const initCommand = new Command('init')
  .description('draft a MUSHRA study from a folder of item/condition.wav files')
  .argument('<dir>', 'the folder of the audio, where study.yaml is written')
  .option('--reference <name>', 'the condition that is the reference (default: reference or ref)')
  .addHelpText('after', examples('init my-test', 'init codec-test --reference uncoded'))
  .action(async (folder: string, flags: InitFlags) =>
    (await import('./run.ts')).init(folder, flags),
  );
