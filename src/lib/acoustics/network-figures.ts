import { bin, max, mean, min, quantile, range } from 'd3';
import { lineChart, type Block, type ChartSeries } from '../../../analysis/report/index.ts';
import type { NetworkProfile, Portrait } from '../../../stimuli-gen/measure/index.ts';
import type { TrainingRecord } from '../../../stimuli-gen/network/index.ts';

/** A network at the start or at the end of its training. */
export interface Stage extends Portrait {
  readonly name: string;
  readonly color: number;
}

const height = 170;

function seriesOf(stages: readonly Stage[], draw: (profile: NetworkProfile) => ChartSeries) {
  return stages.map(({ name, color, profile }) => ({
    name: stages.length > 1 ? name : undefined,
    color,
    ...draw(profile),
  }));
}

/** The paper's Figure 5, left. */
export function lossFigure(losses: TrainingRecord['losses']): Block {
  const series = Object.entries(losses).map(([name, curve], index) => ({
    name,
    color: index + 2,
    dashed: name !== 'total',
    points: curve.map((loss, epoch) => [epoch, loss] as const),
  }));
  const epochs = (max(series, ({ points }) => points.length) ?? 1) - 1;
  const x = { label: 'Epoch', ticks: epochs < 8 ? range(epochs + 1) : undefined };
  return {
    svg: lineChart({ title: 'Losses', x, y: { label: 'Loss' }, series, height }),
    caption: 'The loss and its terms. Epoch 0 is the starting network.',
  };
}

/** The paper's Figure 5, right. */
export function echoDensityFigure(stages: readonly Stage[]): Block {
  const latestS = max(stages, ({ profile }) => profile.measures.mixingTimeS ?? Infinity) ?? 0;
  const endS = Math.min(5, Math.ceil(3 * latestS) / 2);
  const series = seriesOf(stages, ({ measures: { echoDensity } }) => ({
    points: echoDensity.timesS.map((timeS, index) => [timeS, echoDensity.values[index]]),
  }));
  const highest = max(series.flatMap(({ points }) => points.map(([, density]) => density))) ?? 0;
  const x = { label: 'Time (s)', domain: [0, endS] } as const;
  const y = { label: 'Echo density', domain: [0, Math.max(1.2, highest)] } as const;
  return {
    svg: lineChart({ title: 'Echo density', x, y, series, height }),
    caption: 'Echo density of the lossless response. Noise has 1; the network has mixed at 0.9.',
  };
}

/** The paper's Figure 6. */
export function excitationFigure(stages: readonly Stage[]): Block {
  // A few very weak modes would otherwise squeeze the rest into a corner.
  const faintest = min(stages, ({ profile }) => quantile(profile.modeLevelsDb, 0.002)) ?? 0;
  const loudest = max(stages, ({ profile }) => max(profile.modeLevelsDb)) ?? 0;
  const domain: [number, number] = [Math.floor(faintest) - 2, Math.ceil(loudest) + 2];
  const histogram = bin()
    .domain(domain)
    .thresholds(range(...domain, 0.5));
  const series = seriesOf(stages, ({ modeLevelsDb }) => ({
    style: 'steps',
    points: histogram(modeLevelsDb).map(({ x0, x1, length }) => [
      mean([x0, x1]) ?? NaN,
      (100 * length) / modeLevelsDb.length,
    ]),
  }));
  const x = { label: 'Modal excitation (dB)', domain };
  return {
    svg: lineChart({ title: 'Modal excitation', x, y: { label: 'Modes (%)' }, series, height }),
    caption: 'Modal excitation in bins of 0.5 dB. Its standard deviation is the spread.',
  };
}

/** The paper's Figure 7. */
export function magnitudeFigure(stages: readonly Stage[]): Block {
  const series = seriesOf(stages, ({ magnitudes }) => ({ points: magnitudes }));
  const [x, y] = [{ label: 'Frequency (Hz)' }, { label: 'Magnitude (dB)' }];
  return {
    svg: lineChart({ title: 'Magnitude response', x, y, series, height }),
    caption: 'A section of the magnitude response, narrow enough to show each resonance.',
  };
}
