import { mean, sampleStandardDeviation } from 'simple-statistics';
import type { NetworkMeasures } from '../../measure/profile.ts';
import { objectives } from '../objectives/index.ts';
import type { TrainingSettings } from '../settings.ts';

export type Measures = Pick<
  NetworkMeasures,
  'spreadDb' | 'ripple' | 'sparsity' | 'mixingTimeS' | 'predictedRating' | 'predictedRatingLossless'
>;

export interface MeasuredRun {
  readonly settings: TrainingSettings;
  readonly start: Measures;
  readonly end: Measures;
}

/** Each column's heading, and its cell for the runs of one method at one size. */
type Columns = Readonly<Record<string, (runs: readonly MeasuredRun[]) => string>>;

export function methodName({ objective, feedback, maxSparsity }: TrainingSettings): string {
  const label = objectives[objective].labels[feedback] ?? objective;
  return maxSparsity === undefined ? label : `${label}, cap ${maxSparsity.toFixed(2)}`;
}

const spreads = (runs: readonly MeasuredRun[], when: 'start' | 'end') =>
  runs.map((run) => run[when].spreadDb ?? NaN);

/** As in Table 3, the change between the means, not the mean change. */
function relativeChange(runs: readonly MeasuredRun[]): string {
  const percent = Math.round(100 * (mean(spreads(runs, 'end')) / mean(spreads(runs, 'start')) - 1));
  return `${percent < 0 ? '−' : percent > 0 ? '+' : ''}${Math.abs(percent)}%`;
}

/** A median, because a network may never mix; such a network counts as the slowest. */
function medianMixingTime(runs: readonly MeasuredRun[]): string {
  const times = runs.map(({ end }) => end.mixingTimeS ?? Infinity).sort((a, b) => a - b);
  const middle = (times.length - 1) / 2;
  const median = (times[Math.floor(middle)] + times[Math.ceil(middle)]) / 2;
  return Number.isFinite(median) ? median.toFixed(2) : 'never';
}

const spreadColumns: Columns = {
  start: (runs) => mean(spreads(runs, 'start')).toFixed(1),
  End: (runs) => mean(spreads(runs, 'end')).toFixed(1),
  Change: relativeChange,
  Sparsity: (runs) => mean(runs.map(({ end }) => end.sparsity)).toFixed(2),
};

const detailColumns: Columns = {
  SD: (runs) => (runs.length > 1 ? sampleStandardDeviation(spreads(runs, 'end')).toFixed(2) : '–'),
  Ripple: (runs) => mean(runs.map(({ end }) => end.ripple ?? NaN)).toFixed(2),
  Mixing: medianMixingTime,
};

const ratingColumns: Columns = {
  decaying: (runs) => mean(runs.map(({ end }) => end.predictedRating ?? NaN)).toFixed(0),
  Lossless: (runs) => mean(runs.map(({ end }) => end.predictedRatingLossless ?? NaN)).toFixed(0),
};

/** A Markdown table, padded so that it reads in a terminal too. */
function markdown(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column > 0 ? ':' : '-'));
  const pad = (cell: string, column: number) =>
    column > 0 ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return [rows[0], rule, ...rows.slice(1)]
    .map((row) => `| ${row.map(pad).join(' | ')} |`)
    .join('\n');
}

function table(runs: readonly MeasuredRun[], columns: Columns): string {
  const methods = [...new Set(runs.map(({ settings }) => methodName(settings)))];
  const sizes = [...new Set(runs.map(({ settings }) => settings.delays.length))];
  const [first, ...others] = Object.keys(columns);
  const headings = sizes.flatMap((size) => [`N = ${size} ${first}`, ...others]);
  const rows = methods.map((method) => {
    const cells = sizes.flatMap((size) => {
      const own = runs.filter(
        ({ settings }) => methodName(settings) === method && settings.delays.length === size,
      );
      return Object.values(columns).map((cell) => cell(own));
    });
    return [method, ...cells];
  });
  return markdown([['Method', ...headings], ...rows]);
}

/** The paper's Table 3 with sparsity beside it, and two tables of what that leaves out. */
export function comparisonTables(runs: readonly MeasuredRun[]): string {
  const seeds = new Set(runs.map(({ settings }) => settings.seed)).size;
  const basis = seeds > 1 ? `Means of ${seeds} seeds.` : 'One seed.';
  return `${[
    `Spread of modal excitation in dB, and sparsity at the end. ${basis}`,
    table(runs, spreadColumns),
    "At the end: the spread's standard deviation over the seeds, mean ripple, median mixing time in s.",
    table(runs, detailColumns),
    'Mean predicted rating at the end, of 100. This is no listening test, and for Perceptual it extrapolates.',
    table(runs, ratingColumns),
  ].join('\n\n')}\n`;
}
