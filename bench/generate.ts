// Generates the paper's study into an empty folder. Its threads count towards this process.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { runGenerate } from '../src/cli/generate/run.ts';

const out = mkdtempSync(join(tmpdir(), 'colorless-bench-'));
try {
  await runGenerate(undefined, { out });
} finally {
  rmSync(out, { recursive: true, force: true });
}
const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
const cells = [
  availableParallelism(),
  `${process.uptime().toFixed(0)} s`,
  `${((userCPUTime + systemCPUTime) / 1e6).toFixed(0)} s`,
  `${Math.round(maxRSS / 1000)} MB`,
];
console.log(
  `| Cores | Time | CPU time | Peak memory |\n|---|---|---|---|\n| ${cells.join(' | ')} |`,
);
