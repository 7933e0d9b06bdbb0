import { Command } from 'commander';
import { roomOption, t60Option } from '../decay-options.ts';
import { examples } from '../options.ts';
import type { ConvertFlags } from './run.ts';

export const convertCommand = new Command('convert')
  .description('write a network for MATLAB or Faust; lossless unless given a decay')
  .argument('<network>', 'a network file (.json)')
  .requiredOption('--out <file>', "a .mat file in fdnToolbox's convention, or a Faust .dsp file")
  .addOption(t60Option())
  .addOption(roomOption())
  .addHelpText(
    'after',
    examples(
      'convert network.json --out network.mat',
      'convert network.json --room hall.wav --out hall.dsp',
    ),
  )
  .action(async (file: string, flags: ConvertFlags) =>
    (await import('./run.ts')).convert(file, flags),
  );
