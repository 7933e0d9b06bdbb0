import { Command, Option } from 'commander';
import { examples } from '../options.ts';
import type { InitFlags } from './run.ts';

export const initCommand = new Command('init')
  .description('draft a MUSHRA study from a folder of item/condition.wav files')
  .argument('<dir>', 'the folder of the audio, where study.yaml is written')
  .option('--reference <name>', 'the condition that is the reference (default: reference or ref)')
  .addOption(
    new Option('--example', 'write a study that shows each method, with its sounds').conflicts(
      'reference',
    ),
  )
  .addHelpText(
    'after',
    examples('init my-test', 'init codec-test --reference uncoded', 'init tour --example'),
  )
  .action(async (folder: string, flags: InitFlags) =>
    (await import('./run.ts')).init(folder, flags),
  );
