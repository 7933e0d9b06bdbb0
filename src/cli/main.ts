#!/usr/bin/env node
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { isUserMistake } from '../lib/user-error.ts';

const { version } = createRequire(import.meta.url)('#package/package.json') as { version: string };
const program = new Command('colorless').version(version);

for (const file of readdirSync(new URL('commands', import.meta.url))) {
  if (!file.endsWith('.js')) continue;
  const module = (await import(`./commands/${file}`)) as Record<string, Command>;
  Object.values(module).forEach((command) => program.addCommand(command));
}

// With a handler, a signal waits for a synchronous write to end instead of cutting it short.
process.on('SIGINT', () => process.exit(130));
process.on('SIGTERM', () => process.exit(143));

try {
  await program.parseAsync();
} catch (error) {
  if (!isUserMistake(error)) throw error;
  process.stderr.write(`error: ${error.message}\n`, () => process.exit(1));
}
