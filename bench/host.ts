// Simulated listeners take the paper's study at once, on loopback, while the dashboard is open.
// Arguments: the runs to make, of "paced", "rushed", "crowd" and "killed" (default: all).
// STUDY names a folder in which to keep the generated study for the next time.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { max, quantile } from 'simple-statistics';
import { builds, thisBuild, type Build } from './command/builds.ts';
import { auditSaves } from './host/audit-saves.ts';
import { crowd, killed, panel, type Load } from './host/loads.ts';
import { startRig } from './host/rig.ts';

const runs: Record<string, { load: Load; builds: readonly Build[] }> = {
  paced: { load: panel(200, 3), builds },
  rushed: { load: panel(200, 0), builds },
  crowd: { load: crowd(1000, 20), builds: [thisBuild] },
  killed: { load: killed(200, 200), builds: [thisBuild] },
};

const headings = [
  'Run',
  'Build',
  'Run, s',
  'Saves timed',
  'Median save, ms',
  '99th percentile, ms',
  'Slowest, ms',
  'Peak memory, MB',
  'Kills',
  'Kills during a write',
  'Lost',
  'Doubled',
];

async function measure(load: Load, build: Build, study: string): Promise<number[]> {
  const folder = mkdtempSync(join(scratch, 'run-'));
  const rig = await startRig(build, study, join(folder, 'results.sqlite'));
  const startedAt = performance.now();
  const timed = await load(rig);
  const seconds = (performance.now() - startedAt) / 1000;
  const { megabytes, kills, killsInWrites } = await rig.stop();

  const { stored, lost, doubled } = auditSaves(folder, rig.acknowledged);
  if (lost + doubled > 0 || stored !== rig.acknowledged.length) process.exitCode = 1;
  const timesMs = timed.map(({ elapsedMs }) => elapsedMs);
  const spread = [...quantile(timesMs, [0.5, 0.99]), max(timesMs)];
  return [seconds, timed.length, ...spread, megabytes, kills, killsInWrites, lost, doubled];
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(runs);
const unknown = chosen.find((name) => !(name in runs));
if (unknown) throw new Error(`There is no run "${unknown}". Choose from ${Object.keys(runs)}.`);

const scratch = mkdtempSync(join(tmpdir(), 'colorless-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));

const study = process.env.STUDY ?? join(scratch, 'generated');
if (!existsSync(join(study, 'study.yaml'))) {
  const command = [thisBuild.main, 'generate', '--out', study];
  execFileSync(process.execPath, command, { stdio: 'ignore' });
}
console.log(`| ${headings.join(' | ')} |\n|${' --- |'.repeat(headings.length)}`);
for (const name of chosen) {
  for (const build of runs[name].builds) {
    const figures = await measure(runs[name].load, build, study);
    console.log(`| ${[name, build.name, ...figures.map(Math.round)].join(' | ')} |`);
  }
}
