import { Command, Option } from 'commander';
import { roomOption, stereoOption, t60Option } from '../decay-options.ts';
import { examples } from '../options.ts';
import type { ConvertFlags } from './run.ts';

export const convertCommand = new Command('convert')
  .description(
    'write a network for MATLAB, Faust, pyFDN or colorless; lossless unless given a decay',
  )
  .argument('<network>', 'a network file (.json or .mat)')
  .requiredOption(
    '--out <file>',
    "a .mat file in fdnToolbox's convention, a Faust .dsp file, or .json",
  )
  .addOption(
    new Option('--format <name>', 'the kind of a .json file (default: colorless)').choices([
      'colorless',
      'pyfdn',
    ]),
  )
  .addOption(t60Option())
  .addOption(roomOption())
  .addOption(stereoOption())
  .addHelpText(
    'after',
    examples(
      'convert network.json --out network.mat',
      'convert network.json --room hall.wav --stereo --out hall.dsp',
      'convert parameters.mat --out network.json',
      'convert network.json --format pyfdn --out build.json',
    ),
  )
  .action(async (file: string, flags: ConvertFlags) =>
    (await import('./run.ts')).convert(file, flags),
  );
