import { basename, join } from 'node:path';
import { formatJson } from '../../../stimuli-gen/format-json.ts';
import { profileNetworks } from '../../../stimuli-gen/measure/profile-networks.ts';
import type { NetworkFile } from '../../../stimuli-gen/network/network-file.ts';
import { say, warn } from '../../cli/terminal.ts';
import { writeOutput } from '../files/write-output.ts';
import { caveats, measuresText } from './describe-measures.ts';
import { readNetworkFile } from './read-network.ts';

export interface MeasureFlags {
  readonly json?: boolean;
  /** A folder. */
  readonly report?: string;
}

async function profileAndReport(name: string, { network, training }: NetworkFile, folder: string) {
  // The figures bring in d3, which takes as long to load as a small network takes to measure.
  const { measureEntries, reportPage } = await import('./network-report.ts');
  const entry = { name, end: network, start: training?.start, losses: training?.losses };
  const [measured] = await measureEntries([entry]);
  const page = join(folder, 'report.html');
  writeOutput(page, reportPage([measured]));
  say(`Wrote ${page}`);
  return measured.stages[measured.stages.length - 1].profile;
}

export async function measureNetworkFile(file: string, { json, report }: MeasureFlags) {
  const content = readNetworkFile(file);
  const { network } = content;
  if (network.delays.length > 24) say('Finding the modes of this many lines can take a minute.');
  const { measures } =
    report === undefined
      ? (await profileNetworks([network]))[0]
      : await profileAndReport(basename(file, '.json'), content, report);
  for (const note of caveats(measures)) warn(`${file}: ${note}`);
  process.stdout.write(json ? formatJson(measures) : measuresText(network, measures));
}
