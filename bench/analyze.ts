// Times `colorless analyze` from the start of the process to the last file, with its peak memory.
// Give a ratings file and its plan to time those in place of the simulated study of the same size.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  completeRatings,
  preferencesCsv,
  responsesCsv,
  sparseRatings,
  webMushraCsv,
} from './analyze/ratings-files.ts';
import { thisBuild, type Build } from './command/builds.ts';
import { compareBuilds, costHeadings, timeCommand } from './command/time-command.ts';

const folder = mkdtempSync(join(tmpdir(), 'colorless-bench-'));

function saved(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

function completeStudy(listeners: number, trials = 100, conditions = 10): string {
  return saved('mushra.csv', webMushraCsv(completeRatings({ listeners, trials, conditions })));
}

/** The paper's size and layout: 14 listeners, 18 trials in nine groups, six conditions. */
function paperSizedStudy(): string[] {
  const groups = Array.from({ length: 9 }, (_, index) => ({
    panel: `Panel ${Math.floor(index / 3)}`,
    name: `Group ${index}`,
    trials: [`item${2 * index}`, `item${2 * index + 1}`],
  }));
  return [completeStudy(14, 18, 6), saved('groups.json', JSON.stringify({ groups }))];
}

function analyzing([file, plan]: string[], expectedStatus = 0) {
  const out = join(folder, 'report');
  return (build: Build) => {
    rmSync(out, { recursive: true, force: true });
    const args = ['analyze', file, '--out', out, ...(plan ? ['--plan', plan] : [])];
    return timeCommand(build, args, expectedStatus);
  };
}

try {
  const given = process.argv.slice(2);
  console.log(costHeadings);
  if (given.length > 0) compareBuilds('The given file', 5, analyzing(given));
  else compareBuilds('1,512, in the paper’s layout', 5, analyzing(paperSizedStudy()));
  compareBuilds(
    '100,000: 100 listeners × 100 trials × 10 conditions',
    5,
    analyzing([completeStudy(100)]),
  );
  const sparse = sparseRatings(
    { listeners: 1000, trials: 100, conditions: 10 },
    { trials: 25, conditions: 4 },
  );
  compareBuilds(
    '100,000, sparse: 1,000 listeners × 25 of 100 trials × 4 of 10 conditions',
    3,
    analyzing([saved('mushra.csv', webMushraCsv(sparse))]),
  );
  const hosted = completeRatings({ listeners: 100, trials: 100, conditions: 10 });
  compareBuilds(
    '100,000 in a hosted study’s responses.csv',
    3,
    analyzing([saved('responses.csv', responsesCsv(hosted))]),
  );
  compareBuilds('1,000,000: 1,000 listeners × 100 × 10', 1, analyzing([completeStudy(1000)]));
  compareBuilds('2,000,000: refused', 1, analyzing([completeStudy(2000)], 1));

  // The first release reads no preferences, so there is nothing to compare with.
  const preferences = saved('responses.csv', preferencesCsv(50, 200, 100));
  const { seconds, megabytes } = analyzing([preferences])(thisBuild);
  const cost = `${seconds.toFixed(1)} s and ${megabytes.toFixed(0)} MB`;
  console.log(`\n10,000 preferences among 100 conditions took this build ${cost}.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
