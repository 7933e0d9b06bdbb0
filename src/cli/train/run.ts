import { extname, join } from 'node:path';
import { delayWarnings, formatNetwork } from '../../../stimuli-gen/network/index.ts';
import { loadTfjs, trainNetworks, type TrainedNetwork } from '../../../stimuli-gen/train/index.ts';
import { writeOutput } from '../../lib/files/write-output.ts';
import { checkDestination } from '../../lib/files/check-destination.ts';
import { explainByFlag, settingsFromFlags } from '../settings-from-flags.ts';
import { UserError } from '../../lib/user-error.ts';
import { say, startProgress, warn } from '../../lib/terminal.ts';

export interface TrainFlags {
  readonly out: string;
  readonly runs?: number;
  readonly jobs: number;
  readonly [setting: string]: string | number | undefined;
}

function checkOut(out: string, runs?: number): void {
  const isJson = extname(out).toLowerCase() === '.json';
  if (runs === undefined && !isJson) {
    throw new UserError(`--out ${out}: give a .json file, or add --runs to fill a folder.`);
  }
  if (runs !== undefined && isJson) {
    throw new UserError(`--out ${out}: --runs writes a file for each run, so give a folder.`);
  }
  checkDestination(out, isJson ? 'file' : 'folder');
}

export async function train({ out, runs, jobs, ...flags }: TrainFlags): Promise<void> {
  const settings = settingsFromFlags(flags);
  checkOut(out, runs);
  delayWarnings(settings.delays).forEach((warning) => warn(warning));
  if (settings.engine === 'tfjs') say((await loadTfjs()).description);
  const seeds = Array.from({ length: runs ?? 1 }, (_, run) => settings.seed + run);

  const summaries: string[] = [];
  function save(trained: TrainedNetwork, index: number): void {
    const file = runs === undefined ? out : join(out, `seed-${seeds[index]}.json`);
    writeOutput(file, formatNetwork(trained.network, trained));
    const { total } = trained.losses;
    const [first, last] = [total[0], total[total.length - 1]].map((loss) => loss.toFixed(3));
    summaries[index] = `Wrote ${file}: loss ${first} at the start, ${last} at the end.`;
  }

  const epochs = seeds.length * settings.epochs;
  const progress = epochs > 0 ? startProgress('Training epochs', epochs) : undefined;
  try {
    await trainNetworks(
      seeds.map((seed) => ({ ...settings, seed })),
      { jobs, onProgress: (done) => progress?.update(done), onTrained: save },
    );
  } catch (error) {
    throw explainByFlag(error);
  } finally {
    progress?.stop();
    summaries.forEach((summary) => say(summary));
  }
}
