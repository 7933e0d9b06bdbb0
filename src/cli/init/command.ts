import { Command, Option } from 'commander';
import { examples } from '../options.ts';
import type { InitFlags } from './run.ts';

export const initCommand = new Command('init')
  .description('draft a MUSHRA study from a folder of audio')
  .argument('<dir>', 'holds item/condition.wav or condition/item.wav; gets study.yaml')
  .option('--reference <name>', 'the condition that is the reference (default: reference or ref)')
  .option('--remote', 'add a headphone check, screening and completion codes for a paid panel')
  .addOption(
    new Option('--example', 'write a study that shows each method, with its sounds').conflicts([
      'reference',
      'remote',
    ]),
  )
  .addHelpText(
    'after',
    examples('init my-test', 'init codec-test --reference uncoded --remote', 'init tour --example'),
  )
  .action(async (folder: string, flags: InitFlags) =>
    (await import('./run.ts')).init(folder, flags),
  );
