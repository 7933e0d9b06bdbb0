import { figurePage, type Block, type Section } from '../../../analysis/report/index.ts';
import { profileNetworks } from '../../../stimuli-gen/measure/index.ts';
import type { Network, TrainingRecord } from '../../../stimuli-gen/network/index.ts';
import { caveats, describeNetwork, shown } from './describe-measures.ts';
import {
  echoDensityFigure,
  excitationFigure,
  lossFigure,
  magnitudeFigure,
  type Stage,
} from './network-figures.ts';

/** A network without a training record has only its `end`. */
export interface ReportEntry {
  readonly name: string;
  readonly start?: Network;
  readonly end: Network;
  readonly losses?: TrainingRecord['losses'];
}

interface MeasuredEntry extends ReportEntry {
  /** The start, if there is one, then the end. */
  readonly stages: readonly Stage[];
}

export async function measureEntries(
  entries: readonly ReportEntry[],
  jobs?: number,
): Promise<MeasuredEntry[]> {
  const networks = entries.flatMap(({ start, end }) => (start ? [start, end] : [end]));
  const profiles = await profileNetworks(networks, jobs);
  const stage = (name: string, color: number, network: Network) => ({
    name,
    color,
    profile: profiles[networks.indexOf(network)],
  });
  return entries.map((entry) => ({
    ...entry,
    stages: entry.start
      ? [stage('Start', 1, entry.start), stage('End', 0, entry.end)]
      : [stage('As given', 0, entry.end)],
  }));
}

function overview(entries: readonly MeasuredEntry[]): Section {
  const rows = entries.flatMap(({ name, stages }) =>
    stages.map(({ name: stageName, profile: { measures } }, index) => [
      index === 0 ? name : '',
      stageName,
      String(measures.modes),
      shown(measures.spreadDb, 2),
      shown(measures.ripple, 3),
      shown(measures.sparsity, 3),
      measures.mixingTimeS === null ? '> 5' : shown(measures.mixingTimeS, 2),
      String(measures.operationsPerSample),
    ]),
  );
  const headings = ['Network', 'Stage', 'Modes', 'Spread (dB)', 'Ripple', 'Sparsity'];
  const text =
    'Spread is the standard deviation of the modal excitation. Ripple is 0 for a flat magnitude ' +
    'response and 0.215 for Gaussian noise. Sparsity is 0 for a Hadamard matrix and 1 for a ' +
    'permutation. Operations are counted for one sample, with attenuation filters. Spread, ripple ' +
    'and magnitude are taken at a gain of 0.9999 per sample.';
  const table = {
    caption: 'Measures of each network.',
    headings: [...headings, 'Mixing time (s)', 'Operations'],
    rows,
  };
  return { heading: 'Measures', blocks: [{ text }, table] };
}

function networkSection({ name, end, losses = {}, stages }: MeasuredEntry): Section {
  const blocks: Block[] = [
    { text: `${describeNetwork(end)}; delays of ${end.delays.join(', ')} samples.` },
    ...stages.flatMap((stage) =>
      caveats(stage.profile.measures).map((note) => ({ warning: `${stage.name}: ${note}` })),
    ),
  ];
  if (Object.values(losses).some((curve) => curve.length > 1)) blocks.push(lossFigure(losses));
  blocks.push(echoDensityFigure(stages), excitationFigure(stages), magnitudeFigure(stages));
  return { heading: name, blocks };
}

export function reportPage(entries: readonly MeasuredEntry[]): string {
  return figurePage({
    title: entries.length === 1 ? `Network report: ${entries[0].name}` : 'Network report',
    subtitle: 'After Figures 5 to 7 of "Optimizing tiny colorless feedback delay networks"',
    sections: [overview(entries), ...entries.map(networkSection)],
  });
}

/** One HTML page with each network's measures and figures, start against end. */
export async function networkReport(
  entries: readonly ReportEntry[],
  { jobs }: { readonly jobs?: number } = {},
): Promise<string> {
  return reportPage(await measureEntries(entries, jobs));
}
