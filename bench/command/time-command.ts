import { spawnSync } from 'node:child_process';
import { median } from 'simple-statistics';
import { builds, type Build } from './builds.ts';

export interface Cost {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

// Worker threads inherit the import, and would each report the whole process.
const reportUsage = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));
`)}`;

/** What one run of the command costs, from the start of its process to the end, threads included. */
export function timeCommand(build: Build, args: readonly string[], expectedStatus = 0): Cost {
  const start = performance.now();
  const run = spawnSync(process.execPath, ['--import', reportUsage, build.main, ...args], {
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== expectedStatus) throw new Error(`${build.name}, ${args[0]}: ${run.stderr}`);
  const usage = JSON.parse(String(run.output[3])) as NodeJS.ResourceUsage;
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { seconds, cpuSeconds, megabytes: (usage.maxRSS * 1024) / 1e6 };
}

export const costHeadings =
  '| Case | Build | Time | CPU time | Peak memory | Time against the baseline |\n|---|---|--:|--:|--:|--:|';

/** Prints a row under `costHeadings` for each build, with the medians of runs made in turns. */
export function compareBuilds(name: string, rounds: number, run: (build: Build) => Cost): void {
  const costs = Array.from({ length: rounds }, () => builds.map(run));
  const typical = (index: number, key: keyof Cost) => median(costs.map((row) => row[index][key]));
  builds.forEach((build, index) => {
    const seconds = typical(index, 'seconds');
    const cells = [
      name,
      build.name,
      `${seconds.toFixed(1)} s`,
      `${typical(index, 'cpuSeconds').toFixed(1)} s`,
      `${typical(index, 'megabytes').toFixed(0)} MB`,
      builds.length > 1 ? `${((100 * seconds) / typical(1, 'seconds')).toFixed(0)}%` : '',
    ];
    console.log(`| ${cells.join(' | ')} |`);
  });
}
