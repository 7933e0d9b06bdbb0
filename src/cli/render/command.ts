import { Command } from 'commander';
import { roomOption, t60Option } from '../decay-options.ts';
import { examples, numberBetween } from '../options.ts';
import type { RenderFlags } from './run.ts';

export const renderCommand = new Command('render')
  .description("write a network's impulse response, or play a recording through it")
  .argument('<network>', 'a network file (.json)')
  .requiredOption('--out <file>', 'a .wav file')
  .addOption(t60Option())
  .addOption(roomOption())
  .option(
    '--seconds <S>',
    'length of the output (default: until it has died away)',
    numberBetween(0.001, 3600),
  )
  .option('--input <file>', 'a dry recording to play through the network')
  .option('--report <dir>', 'draw target against result, as report.html in this folder')
  .addHelpText(
    'after',
    examples(
      'render network.json --t60 2 --out response.wav',
      'render network.json --t60 2.6,2.8,2.5,2.4,2.4,2.1,1.8,1.2 --out hall.wav --report report',
      'render network.json --room hall.wav --input speech.wav --out wet.wav',
    ),
  )
  .action(async (file: string, flags: RenderFlags) =>
    (await import('./run.ts')).render(file, flags),
  );
