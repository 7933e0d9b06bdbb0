import { lineChart, type ChartAxis, type ChartSeries } from '../../../analysis/report/index.ts';
import { allBandCentresHz } from '../../../stimuli-gen/audio/index.ts';

export const chartRangeHz = [40, 22_000] as const;

const octavesHz = [63, 125, 250, 500, 1000, 2000, 4000, 8000, 16_000];

/** One value for each band; a missing one leaves a gap. */
export function bandPoints(values: readonly (number | null)[]): ChartSeries['points'] {
  return values.map((value, band) => [allBandCentresHz[band], value ?? NaN]);
}

function bandChart(y: ChartAxis, series: readonly ChartSeries[]): string {
  const x = { label: 'Frequency (Hz)', log: true, domain: chartRangeHz, ticks: octavesHz };
  return lineChart({ title: y.label, x, y, series });
}

function valuesOf(series: readonly ChartSeries[]): number[] {
  return series.flatMap(({ points }) => points.map(([, value]) => value)).filter(Number.isFinite);
}

export function t60Chart(series: readonly ChartSeries[]): string {
  return bandChart({ label: 'T60 (s)', domain: [0, 1.1 * Math.max(...valuesOf(series))] }, series);
}

export function levelChart(series: readonly ChartSeries[]): string {
  const levelsDb = valuesOf(series);
  const domain = [Math.min(...levelsDb) - 5, Math.max(...levelsDb) + 5] as const;
  return bandChart({ label: 'Initial level (dB)', domain }, series);
}
