import { toCsv } from '../../../analysis/text/index.ts';
import {
  comparedMethods,
  comparisonTables,
  methodName,
  type MeasuredRun,
} from '../../../stimuli-gen/train/index.ts';
import { writeOutputs } from '../../lib/files/write-output.ts';
import { holdsStudy } from '../../lib/study/locations.ts';
import { trainMissing } from '../../lib/acoustics/train-missing.ts';
import { checkDestination } from '../../lib/files/check-destination.ts';
import { measureRuns } from './measure-runs.ts';
import { settingsFromFlags, toNumbers } from '../settings-from-flags.ts';
import { UserError } from '../../lib/user-error.ts';
import { say } from '../../lib/terminal.ts';

export interface CompareFlags {
  readonly out: string;
  readonly sizes: string;
  readonly runs: number;
  readonly seed?: number;
  readonly epochs?: string;
  readonly jobs: number;
}

function planRuns({ sizes, runs, seed, epochs }: CompareFlags) {
  return comparedMethods.flatMap(({ id, request }) =>
    [...new Set(toNumbers(sizes))].flatMap((size) => {
      const first = settingsFromFlags({ ...request, size, seed, epochs }, { size: '--sizes' });
      return Array.from({ length: runs }, (_, run) => ({
        name: id,
        file: `${id}-n${size}-seed-${first.seed + run}.json`,
        source: { kind: 'trained' as const, settings: { ...first, seed: first.seed + run } },
      }));
    }),
  );
}

function runsCsv(runs: readonly MeasuredRun[]): string {
  const rows = runs.flatMap(({ settings, start, end }) =>
    Object.entries({ start, end }).map(([network, measures]) => ({
      method: methodName(settings),
      size: settings.delays.length,
      seed: settings.seed,
      network,
      ...measures,
    })),
  );
  const columns = [
    'method',
    'size',
    'seed',
    'network',
    'spreadDb',
    'ripple',
    'sparsity',
    'mixingTimeS',
    'predictedRating',
    'predictedRatingLossless',
  ] as const;
  return toCsv([columns, ...rows.map((row) => columns.map((column) => row[column]))]);
}

export async function compare(flags: CompareFlags): Promise<void> {
  const { out, jobs } = flags;
  const planned = planRuns(flags);
  checkDestination(out, 'folder');
  if (holdsStudy(out)) throw new UserError(`${out}: it holds a study. Choose another folder.`);
  const trainedWith = await trainMissing(planned, out, jobs);
  const runs = await measureRuns(
    planned.map(({ source }) => trainedWith(source.settings)),
    jobs,
  );
  const tables = comparisonTables(runs);
  writeOutputs(out, Object.entries({ 'table.md': tables, 'runs.csv': runsCsv(runs) }));
  say(`Wrote table.md, runs.csv and networks/ in ${out}.`);
  process.stdout.write(tables);
}
