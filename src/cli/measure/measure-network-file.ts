import { join, parse } from 'node:path';
import { formatJson, type NetworkFile } from '../../../stimuli-gen/network/index.ts';
import {
  profileNetwork,
  secondsPerMode,
  systemOrder,
  withThreads,
} from '../../../stimuli-gen/measure/index.ts';
import { say, warn } from '../../lib/terminal.ts';
import { writeOutput } from '../../lib/files/write-output.ts';
import { checkDestination } from '../../lib/files/check-destination.ts';
import { caveats, measuresText } from '../../lib/acoustics/describe-measures.ts';
import { readNetworkFile } from '../../lib/acoustics/read-network.ts';

export interface MeasureFlags {
  readonly json?: boolean;
  /** The folder for report.html. */
  readonly report?: string;
}

async function profileAndReport(name: string, { network, training }: NetworkFile, folder: string) {
  checkDestination(folder, 'folder');
  // The figures bring in d3, which takes as long to load as a small network takes to measure.
  const { measureEntries, reportPage } = await import('../../lib/acoustics/network-report.ts');
  const entry = { name, end: network, start: training?.start, losses: training?.losses };
  const [measured] = await withThreads(training ? 2 : 1, (onThread) =>
    measureEntries([entry], onThread),
  );
  const page = join(folder, 'report.html');
  writeOutput(page, reportPage([measured]));
  say(`Wrote ${page}`);
  return measured.stages[measured.stages.length - 1].profile;
}

export async function measureNetworkFile(file: string, { json, report }: MeasureFlags) {
  const content = readNetworkFile(file);
  const { network } = content;
  const seconds = (systemOrder(network) / 2) * secondsPerMode(network);
  if (seconds > 5) say('This is a large network: finding its modes can take a minute or two.');
  const { measures } =
    report === undefined
      ? profileNetwork(network)
      : await profileAndReport(parse(file).name, content, report);
  for (const note of caveats(measures)) warn(`${file}: ${note}`);
  process.stdout.write(json ? formatJson(measures) : measuresText(network, measures));
}
