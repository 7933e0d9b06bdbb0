// 200 simulated listeners take the paper's study at once, on loopback, while the dashboard is open.
// Arguments: the runs to make, of "paced", "rushed" and "killed" (default: all).
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { quantile } from 'simple-statistics';
import {
  simulateListeners,
  type AcknowledgedPage,
} from '../src/cli/simulate/simulate-listeners.ts';
import { auditSaves } from './host/audit-saves.ts';
import { mainScript, startServerProcess } from './host/server-process.ts';

const listeners = 200;
const runs = [
  { name: 'paced', pauseS: 3, kills: 0 },
  { name: 'rushed', pauseS: 0, kills: 0 },
  { name: 'killed', pauseS: 1, kills: 20 },
];

async function measure(study: string, { name, pauseS, kills }: (typeof runs)[number]) {
  rmSync(join(study, 'results.sqlite'), { force: true });
  let server = await startServerProcess(study);
  const { link, dashboard } = server;
  const acknowledged: AcknowledgedPage[] = [];
  let [killsDue, killsDone] = [0, 0];
  let restarts = Promise.resolve();

  function onSaved(page: AcknowledgedPage): void {
    const share = acknowledged.push(page) / (listeners * page.view.stepCount);
    if (killsDue >= Math.min(kills, Math.floor(share * (kills + 2)))) return;
    killsDue++;
    restarts = restarts.then(async () => {
      await server.kill();
      killsDone++;
      server = await startServerProcess(study, new URL(link).port);
    });
  }

  const refresh = () => fetch(`${dashboard}/__data.json`).then((reply) => reply.text());
  const watching = setInterval(() => refresh().catch(() => undefined), 3000);
  const startedAt = performance.now();
  await simulateListeners(link, { listeners, pauseS, seed: 1, onSaved });
  const [seconds, killsDuringRun] = [(performance.now() - startedAt) / 1000, killsDone];
  clearInterval(watching);
  await restarts;
  const megabytes = await server.peakMegabytes();
  await server.kill();

  const { lost, doubled } = auditSaves(study, acknowledged);
  if (lost + doubled > 0) process.exitCode = 1;
  const timesMs = acknowledged.map(({ elapsedMs }) => elapsedMs);
  const [median, slowest] = [0.5, 0.99].map((share) => quantile(timesMs, share));
  const figures = [
    pauseS,
    seconds,
    timesMs.length,
    median,
    slowest,
    megabytes,
    killsDuringRun,
    lost,
    doubled,
  ];
  console.log(`| ${name} | ${figures.map(Math.round).join(' | ')} |`);
}

const study = mkdtempSync(join(tmpdir(), 'colorless-bench-'));
try {
  execFileSync(process.execPath, [mainScript, 'generate', '--out', study], { stdio: 'ignore' });
  console.log(
    '| Run | Pause on a page, s | Run, s | Pages saved | Median save, ms | 99th percentile, ms | Peak memory, MB | Kills | Lost | Doubled |',
  );
  console.log(`|${' --- |'.repeat(10)}`);
  const chosen = process.argv.slice(2);
  for (const run of runs) {
    if (chosen.length === 0 || chosen.includes(run.name)) await measure(study, run);
  }
} finally {
  rmSync(study, { recursive: true, force: true });
}
