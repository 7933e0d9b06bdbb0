// Generates the paper's study into an empty folder, in turns with the build that BASELINE names.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compareBuilds, costHeadings, timeCommand } from './command/time-command.ts';

const rounds = 3;

console.log(costHeadings);
compareBuilds("The paper's study", rounds, (build) => {
  const out = mkdtempSync(join(tmpdir(), 'colorless-bench-'));
  try {
    return timeCommand(build, ['generate', '--out', out]);
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
});
