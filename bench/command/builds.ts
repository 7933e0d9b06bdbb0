// The builds of the command that a benchmark runs in turns, so that both meet the same machine.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Build {
  readonly name: string;
  /** The command's script. */
  readonly main: string;
}

export const thisBuild: Build = {
  name: 'This build',
  main: fileURLToPath(new URL('../../src/cli/main.js', import.meta.url)),
};

function baselineIn(clone: string): Build {
  const main = resolve(clone, 'dist/src/cli/main.js');
  if (existsSync(main)) return { name: 'Baseline', main };
  throw new Error(`BASELINE is ${clone}, which has no build. Run "npm run prepare" there.`);
}

/** This build, then the one in the clone that BASELINE names, if it is set. */
export const builds: readonly Build[] = process.env.BASELINE
  ? [thisBuild, baselineIn(process.env.BASELINE)]
  : [thisBuild];
