import { Command, Option } from 'commander';
import { roomOption, stereoOption, t60Option } from '../decay-options.ts';
import { examples, numberBetween } from '../options.ts';
import type { RenderFlags } from './run.ts';

export const renderCommand = new Command('render')
  .description("write a network's impulse response, or play a recording through it")
  .argument('<network>', 'a network file (.json or .mat)')
  .requiredOption('--out <file>', 'a .wav file')
  .addOption(t60Option())
  .addOption(roomOption())
  .addOption(
    new Option(
      '--early [ms]',
      "put the room's own direct sound and early reflections before the tail",
    )
      .argParser(numberBetween(10, 1000))
      .conflicts('mix'),
  )
  .option(
    '--seconds <S>',
    'length of the output (default: until it has died away)',
    numberBetween(0.001, 3600),
  )
  .option('--input <file>', 'a dry recording to play through the network')
  .option(
    '--mix <0..1>',
    'share of the reverb beside the dry sound (default: only the reverb, unscaled)',
    numberBetween(0, 1),
  )
  .option('--predelay <ms>', 'hold the reverb back by this long', numberBetween(0, 1000))
  .addOption(stereoOption())
  .option('--report <dir>', 'draw target against result, as report.html in this folder')
  .addHelpText(
    'after',
    examples(
      'render network.json --t60 2 --out response.wav',
      'render network.json --t60 2.6,2.8,2.5,2.4,2.4,2.1,1.8,1.2 --out hall.wav --report report',
      'render network.json --room hall.wav --early --out hybrid.wav',
      'render network.json --t60 2 --input speech.wav --mix 0.3 --predelay 20 --stereo --out wet.wav',
    ),
  )
  .action(async (file: string, flags: RenderFlags) =>
    (await import('./run.ts')).render(file, flags),
  );
