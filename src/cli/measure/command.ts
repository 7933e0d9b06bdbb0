import { Command } from 'commander';
import type { MeasureFlags } from './measure-network-file.ts';
import { examples } from '../options.ts';

export const measureCommand = new Command('measure')
  .description(
    "measure a network's modes or a room's decay times, and predict how listeners rate it",
  )
  .argument('<file>', 'a network (.json or .mat), or an impulse response (an audio file)')
  .option('--json', 'print the measures as JSON')
  .option('--report <dir>', 'also draw the figures, as report.html in this folder')
  .addHelpText(
    'after',
    examples(
      'measure network.json',
      'measure network.json --report report',
      'measure hall.wav --json',
    ),
  )
  .action(async (file: string, flags: MeasureFlags) =>
    (await import('./run.ts')).measure(file, flags),
  );
