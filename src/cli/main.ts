#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { holdSignals } from '../lib/files/signals.ts';
import { isUserMistake } from '../lib/user-error.ts';
import { analyzeCommand } from './analyze/command.ts';
import { checkCommand } from './check/command.ts';
import { compareCommand } from './compare/command.ts';
import { convertCommand } from './convert/command.ts';
import { demoCommand } from './demo/command.ts';
import { exportCommand } from './export/command.ts';
import { generateCommand } from './generate/command.ts';
import { initCommand } from './init/command.ts';
import { measureCommand } from './measure/command.ts';
import { powerCommand } from './power/command.ts';
import { renderCommand } from './render/command.ts';
import { serveCommand } from './serve/command.ts';
import { simulateCommand } from './simulate/command.ts';
import { trainCommand } from './train/command.ts';
import { examples } from './options.ts';

/** The commands, each with the arguments of an example. Their code loads only when one runs. */
const commands: readonly (readonly [Command, string])[] = [
  [demoCommand, ''],
  [generateCommand, '--out my-study'],
  [initCommand, 'my-recordings'],
  [checkCommand, 'my-study'],
  [serveCommand, 'my-study --host 0.0.0.0'],
  [simulateCommand, 'http://127.0.0.1:8000/ --listeners 12'],
  [exportCommand, 'my-study --out tables'],
  [analyzeCommand, 'my-study --out report'],
  [powerCommand, 'my-pilot --difference 5'],
  [trainCommand, '--size 6 --out network.json'],
  [measureCommand, 'network.json'],
  [renderCommand, 'network.json --t60 2 --out response.wav'],
  [convertCommand, 'network.json --t60 2 --out reverb.dsp'],
  [compareCommand, '--runs 5 --out table3'],
];

const manifest = createRequire(import.meta.url)('#package/package.json') as {
  version: string;
  description: string;
};
const program = new Command('colorless')
  .description(manifest.description)
  .version(manifest.version)
  .addHelpText(
    'after',
    examples(...commands.map(([command, args]) => `${command.name()} ${args}`.trim())),
  );
for (const [command] of commands) program.addCommand(command);

// The first process of a container would otherwise not hear signals at all.
if (process.pid === 1) holdSignals();

try {
  await program.parseAsync();
  // Only a server is still running now, and it finishes the request at hand before it stops.
  holdSignals();
} catch (error) {
  if (!isUserMistake(error)) throw error;
  process.stderr.write(`error: ${error.message}\n`, () => process.exit(1));
}
