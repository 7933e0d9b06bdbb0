// npm run bench fuzz [INPUTS]: gives each of our own readers altered files, and fails if one crashes
// or passes a cap.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { fuzz, readers } from './fuzz/readers.ts';

const caps = { inputMs: 2000, megabytes: 1000 };
const [inputs = '10000', chosen] = process.argv.slice(2);

if (chosen) {
  const { read, refused, slowestMs } = await fuzz(chosen, Number(inputs));
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1000);
  console.log(
    `| ${chosen} | ${read} | ${refused} | ${slowestMs.toFixed(0)} ms | ${megabytes} MB |`,
  );
  if (slowestMs > caps.inputMs || megabytes > caps.megabytes) throw new Error('That passes a cap.');
} else {
  console.log(
    '| Reader | Read | Refused | Slowest, CPU time | Peak memory |\n|---|---|---|---|---|',
  );
  // Each reader has a process of its own, so that its peak memory is its own.
  for (const name of Object.keys(readers)) {
    const command = [fileURLToPath(import.meta.url), inputs, name];
    const timeout = 60_000 + 200 * Number(inputs);
    const { status, error } = spawnSync(process.execPath, command, { stdio: 'inherit', timeout });
    if (error) console.error(`${name} did not come to an end.`);
    if (status !== 0) process.exitCode = 1;
  }
}
