// How long the measure command takes, from the start of Node to its exit.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from 'simple-statistics';
import type { NetworkMeasures } from '../stimuli-gen/measure/profile.ts';
import { formatNetwork } from '../stimuli-gen/network/network-file.ts';
import { trainNetwork } from '../stimuli-gen/train/train.ts';

const command = createRequire(import.meta.url).resolve('#package/dist/src/cli/main.js');
const cases = [
  { feedback: 'orthogonal', size: 4, repeats: 5 },
  { feedback: 'orthogonal', size: 6, repeats: 5 },
  { feedback: 'orthogonal', size: 8, repeats: 5 },
  { feedback: 'householder', size: 8, repeats: 5 },
  { feedback: 'scattering', size: 8, repeats: 3 },
  { feedback: 'orthogonal', size: 32, repeats: 1 },
] as const;

function timeCommand(file: string) {
  const began = performance.now();
  const output = execFileSync(process.execPath, [command, 'measure', file, '--json'], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  return {
    ...(JSON.parse(output) as NetworkMeasures),
    seconds: (performance.now() - began) / 1000,
  };
}

const folder = mkdtempSync(join(tmpdir(), 'colorless-bench-'));
try {
  console.log('| Feedback | N | Modes found | Time, s |\n| --- | --: | --: | --: |');
  for (const { feedback, size, repeats } of cases) {
    const file = join(folder, 'network.json');
    writeFileSync(file, formatNetwork((await trainNetwork({ feedback, size, epochs: 0 })).network));
    const runs = Array.from({ length: repeats }, () => timeCommand(file));
    const seconds = median(runs.map((run) => run.seconds));
    console.log(`| ${feedback} | ${size} | ${runs[0].modesExamined} | ${seconds.toFixed(2)} |`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
