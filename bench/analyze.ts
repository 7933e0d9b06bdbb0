// Times `colorless analyze` from the start of the process to the last file, with its peak memory.
// Give a ratings file and its plan to time those in place of the simulated study of the same size.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createRandom } from '../stimuli-gen/random.ts';

const main = fileURLToPath(new URL('../src/cli/main.js', import.meta.url));
const printPeakMemory = `data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))`;
const folder = mkdtempSync(join(tmpdir(), 'colorless-bench-'));

/** A webMUSHRA file in which every tenth listener fails the screening. */
function simulatedStudy(listeners: number, trials: number, conditions: number): string {
  const random = createRandom(1, 'analyze');
  const lines = ['session_test_id,session_uuid,trial_id,rating_stimulus,rating_score,rating_time'];
  for (let listener = 0; listener < listeners; listener++) {
    for (let trial = 0; trial < trials; trial++) {
      for (let condition = 0; condition < conditions; condition++) {
        const spread = condition === 0 && listener % 10 > 0 ? 3 : 15;
        const score = Math.round(100 - (80 * condition) / conditions + spread * random.normal());
        const name = condition === 0 ? 'reference' : `system${condition}`;
        lines.push(
          `bench,${listener},item${trial},${name},${Math.min(100, Math.max(0, score))},9000`,
        );
      }
    }
  }
  const file = join(folder, 'mushra.csv');
  writeFileSync(file, lines.join('\n'));
  return file;
}

/** The paper's size and layout: 14 listeners, 18 trials in nine groups, six conditions. */
function paperSizedStudy(): string[] {
  const groups = Array.from({ length: 9 }, (_, index) => ({
    panel: `Panel ${Math.floor(index / 3)}`,
    name: `Group ${index}`,
    trials: [`item${2 * index}`, `item${2 * index + 1}`],
  }));
  const plan = join(folder, 'plan.json');
  writeFileSync(plan, JSON.stringify({ groups }));
  return [simulatedStudy(14, 18, 6), plan];
}

function measure(name: string, [file, plan]: string[], expectedStatus = 0): number {
  const args = [
    'analyze',
    file,
    '--out',
    join(folder, 'report'),
    ...(plan ? ['--plan', plan] : []),
  ];
  const start = performance.now();
  const run = spawnSync(process.execPath, ['--import', printPeakMemory, main, ...args], {
    encoding: 'utf8',
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== expectedStatus) throw new Error(`${name}: ${run.stderr}`);
  console.log(
    `| ${name} | ${seconds.toFixed(1)} s | ${Math.round((Number(run.stdout) * 1024) / 1e6)} MB |`,
  );
  return seconds;
}

try {
  const given = process.argv.slice(2);
  console.log('| Ratings | Time | Peak memory |\n| --- | ---: | ---: |');
  if (given.length > 0) measure('The given file', given);
  else measure('1,512, in the paper’s layout', paperSizedStudy());
  const large = measure('100,000: 100 listeners × 100 trials × 10 conditions', [
    simulatedStudy(100, 100, 10),
  ]);
  const largest = measure('1,000,000: 1,000 listeners × 100 × 10', [simulatedStudy(1000, 100, 10)]);
  measure('2,000,000: refused', [simulatedStudy(2000, 100, 10)], 1);
  console.log(`\nTen times the ratings took ${(largest / large).toFixed(1)} times as long.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
