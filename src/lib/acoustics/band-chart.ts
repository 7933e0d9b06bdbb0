import { lineChart, type ChartAxis, type ChartSeries } from '../../../analysis/report/index.ts';
import { bandCentresHz } from '../../../stimuli-gen/audio/index.ts';

export const chartRangeHz = [40, 16_000] as const;

/** One value for each octave band; a missing one leaves a gap. */
export function bandPoints(values: readonly (number | null)[]): ChartSeries['points'] {
  return values.map((value, band) => [bandCentresHz[band], value ?? NaN]);
}

function bandChart(y: ChartAxis, series: readonly ChartSeries[]): string {
  const x = { label: 'Frequency (Hz)', log: true, domain: chartRangeHz, ticks: bandCentresHz };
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
