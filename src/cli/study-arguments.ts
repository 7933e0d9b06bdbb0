import { Argument, Option, type Command } from 'commander';
import { integerBetween } from './options.ts';

export function withStudy(command: Command): Command {
  return command
    .addArgument(
      new Argument('<STUDY>', 'a study file, a webMUSHRA config, or a folder with study.yaml'),
    )
    .option(
      '--root <DIR>',
      "the folder that the study's paths start from (default: found unaided)",
    );
}

export function withAddress(command: Command): Command {
  return command
    .option('--host <H>', 'the address to listen on; 0.0.0.0 lets other computers in', '127.0.0.1')
    .addOption(
      new Option('--port <P>', 'the port; 0 takes any free one')
        .argParser(integerBetween(0, 65535))
        .default(8000),
    );
}
