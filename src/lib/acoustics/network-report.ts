import { figurePage, type Block, type Section } from '../../../analysis/report/index.ts';
import {
  portrayOnThread,
  type NetworkMeasures,
  type OnThread,
} from '../../../stimuli-gen/measure/index.ts';
import type { Network, TrainingRecord } from '../../../stimuli-gen/network/index.ts';
import {
  caveats,
  describeNetwork,
  extrapolationNotes,
  predictionNote,
  shown,
} from './describe-measures.ts';
import {
  echoDensityFigure,
  excitationFigure,
  lossFigure,
  magnitudeFigure,
  type Stage,
} from './network-figures.ts';
import { insidePage, soundRows } from './network-sounds.ts';

/** The sounds of one network take 2.5 MB. */
const mostNetworksWithSounds = 36;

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

export function measureEntries(
  entries: readonly ReportEntry[],
  onThread: OnThread,
): Promise<MeasuredEntry[]> {
  return Promise.all(
    entries.map(async (entry, place) => {
      const stage = async (name: string, color: number, network: Network) => {
        const request = { network, withPreviews: place < mostNetworksWithSounds };
        return { name, color, ...(await portrayOnThread(request, onThread)) };
      };
      const stages = entry.start
        ? [stage('Start', 1, entry.start), stage('End', 0, entry.end)]
        : [stage('As given', 0, entry.end)];
      return { ...entry, stages: await Promise.all(stages) };
    }),
  );
}

type Columns = Readonly<Record<string, (measures: NetworkMeasures) => string>>;

function measuresTable(
  entries: readonly MeasuredEntry[],
  caption: string,
  columns: Columns,
): Block {
  const rows = entries.flatMap(({ name, stages }) =>
    stages.map((stage, index) => [
      index === 0 ? name : '',
      stage.name,
      ...Object.values(columns).map((cell) => cell(stage.profile.measures)),
    ]),
  );
  return { caption, headings: ['Network', 'Stage', ...Object.keys(columns)], rows };
}

function predictionSection(entries: readonly MeasuredEntry[]): Section {
  const rating = (value: number | null, extrapolation: readonly string[]) =>
    extrapolation.length > 0 ? `[${shown(value, 0)}]` : shown(value, 0);
  const text =
    'Ringing is how much the response repeats itself, and grain how far it is from the echo ' +
    'density of noise. Together they predict a rating from 0 to 100, where noise gets about 95. ' +
    `Lumpiness is how unsteady the level is. All three are for a T60 of 2 s. ${predictionNote}`;
  const caption = 'Predicted ratings. Those in brackets extrapolate beyond the rated sounds.';
  const table = measuresTable(entries, caption, {
    Ringing: ({ ringing }) => shown(ringing, 2),
    Grain: ({ grain }) => shown(grain, 3),
    Lumpiness: ({ lumpiness }) => shown(lumpiness, 3),
    'Predicted, decaying': (own) => rating(own.predictedRating, own.extrapolation),
    'Predicted, lossless': (own) => rating(own.predictedRatingLossless, own.extrapolationLossless),
  });
  const sounds =
    'The sounds below are at one loudness, and hold only the reverb. The impulse response and the ' +
    'drums have a T60 of 2 s. The lossless tail starts where the network has mixed.' +
    (entries.length > mostNetworksWithSounds
      ? ` Only the first ${mostNetworksWithSounds} networks have sounds.`
      : '');
  return { heading: 'Predicted ratings', blocks: [{ text }, table, { text: sounds }] };
}

function measuresSection(entries: readonly MeasuredEntry[]): Section {
  const text =
    'Spread is the standard deviation of the modal excitation. Ripple is 0 for a flat magnitude ' +
    'response and 0.215 for Gaussian noise. Sparsity is 0 for a Hadamard matrix and 1 for a ' +
    'permutation. Operations are counted for one sample, with attenuation filters. Spread, ripple ' +
    'and magnitude are taken at a gain of 0.9999 per sample.';
  const table = measuresTable(entries, 'Measures of each network.', {
    Modes: ({ modes }) => String(modes),
    'Spread (dB)': ({ spreadDb }) => shown(spreadDb, 2),
    Ripple: ({ ripple }) => shown(ripple, 3),
    Sparsity: ({ sparsity }) => shown(sparsity, 3),
    'Mixing time (s)': ({ mixingTimeS }) => (mixingTimeS === null ? '> 5' : shown(mixingTimeS, 2)),
    Operations: ({ operationsPerSample }) => String(operationsPerSample),
  });
  return { heading: 'Measures', blocks: [{ text }, table] };
}

function networkSection(
  { name, end, losses = {}, stages }: MeasuredEntry,
  sounds: readonly Block[],
): Section {
  const blocks: Block[] = [
    { text: `${describeNetwork(end)}; delays of ${end.delays.join(', ')} samples.` },
    ...sounds,
    ...stages.flatMap(({ name: stageName, profile: { measures } }) =>
      [...caveats(measures), extrapolationNotes(measures).join(' ')]
        .filter(Boolean)
        .map((note) => ({ warning: `${stageName}: ${note}` })),
    ),
  ];
  if (Object.values(losses).some((curve) => curve.length > 1)) blocks.push(lossFigure(losses));
  blocks.push(echoDensityFigure(stages), excitationFigure(stages), magnitudeFigure(stages));
  return { heading: name, blocks };
}

/** One HTML page with each network's measures, sounds and figures, start against end. */
export function reportPage(entries: readonly MeasuredEntry[], store = insidePage): string {
  const sounds = soundRows(
    entries.map(({ stages }) => stages),
    store,
  );
  return figurePage({
    title: entries.length === 1 ? `Network report: ${entries[0].name}` : 'Network report',
    subtitle: 'After Figures 5 to 7 of "Optimizing tiny colorless feedback delay networks"',
    sections: [
      measuresSection(entries),
      predictionSection(entries),
      ...entries.map((entry, index) => networkSection(entry, sounds[index])),
    ],
  });
}
