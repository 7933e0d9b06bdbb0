import { group, mean, sum } from 'd3';
import type { Condition } from '../design/conditions.ts';
import { predictionName, type MetricTable } from '../design/metric-table.ts';
import type { Remarks } from '../design/dataset.ts';

import { InputError } from '../input-error.ts';
import { pearson, spearman, type Correlation } from '../stats/correlation.ts';
import { chiSquaredQuantile } from '../stats/distributions.ts';
import { fitMonotonicMapping, mapped, type Mapping } from '../stats/monotonic-mapping.ts';
import { tailProbability, type Interval } from '../stats/sample.ts';
import { compareNames, nameFinder, nameKey } from '../text/names.ts';
import { counted, listOf, quoted } from '../text/wording.ts';
import { average, conditionsOn, type RatedTrial } from './rated-trials.ts';

/** One condition in one trial: its metric and its mean rating. */
export interface MetricPoint {
  readonly trial: string;
  readonly condition: string;
  readonly value: number;
  readonly rating: number;
}

/** How closely a metric follows the mean ratings of `n` sounds. */
export interface Agreement {
  readonly n: number;
  readonly pearson: Correlation;
  readonly spearman: Correlation;
  readonly mapping: Mapping;
  /** Of the mapped metric. Null where the best mapping is level. */
  readonly mappedPearson: Correlation | null;
  /** Of the mapped metric, over n less the mapping's coefficients. */
  readonly rmse: { readonly value: number; readonly interval: Interval };
}

export interface MetricResults extends Agreement {
  readonly name: string;
  readonly points: readonly MetricPoint[];
  /** Without the reference and the anchors, if the table has those. They flatter any metric. */
  readonly systemsOnly: Agreement | null;
  /** For a predicted rating, its errors as it stands: predicted less heard. */
  readonly prediction: { readonly rmse: number; readonly bias: number } | null;
}

const leastPoints = 4;

const varies = (values: readonly number[]) => values.some((one) => one !== values[0]);

function agreementOf(points: readonly MetricPoint[]): Agreement | null {
  const [values, ratings] = [points.map((one) => one.value), points.map((one) => one.rating)];
  if (points.length < leastPoints || !varies(values) || !varies(ratings)) return null;
  const mapping = fitMonotonicMapping(values, ratings);
  const fitted = values.map((value) => mapped(mapping, value));
  const squares = sum(fitted, (value, at) => (value - ratings[at]) ** 2);
  const df = points.length - mapping.coefficients.length;
  const bound = (probability: number) => Math.sqrt(squares / chiSquaredQuantile(probability, df));
  return {
    n: points.length,
    pearson: pearson(values, ratings),
    spearman: spearman(values, ratings),
    mapping,
    mappedPearson: varies(fitted) ? pearson(fitted, ratings) : null,
    rmse: {
      value: Math.sqrt(squares / df),
      interval: [bound(1 - tailProbability), bound(tailProbability)],
    },
  };
}

/** The rows of sounds that were rated, under the ratings' names. A label serves as a name too. */
function ratedRows(
  table: MetricTable,
  pages: readonly RatedTrial[],
  conditions: readonly Condition[],
) {
  const byTrial = group(pages, ({ trial }) => trial);
  const findTrial = nameFinder(byTrial.keys());
  const findCondition = nameFinder(conditions.map(({ name }) => name));
  const byLabel = new Map(conditions.map(({ name, label }) => [label, name]));
  const rows = table.rows.map((row) => {
    const trial = findTrial(row.trial) ?? row.trial;
    const condition = findCondition(row.condition) ?? byLabel.get(row.condition) ?? row.condition;
    const scores = (byTrial.get(trial) ?? []).flatMap((page) => page.scores.get(condition) ?? []);
    return { ...row, trial, condition, rating: scores.length > 0 ? average(scores) : NaN };
  });
  return {
    rated: rows
      .filter(({ rating }) => !Number.isNaN(rating))
      .sort((a, b) => compareNames(a.trial, b.trial) || compareNames(a.condition, b.condition)),
    unrated: rows.filter(({ rating }) => Number.isNaN(rating)),
  };
}

const soundName = ({ trial, condition }: { trial: string; condition: string }) =>
  `${quoted(condition)} in ${quoted(trial)}`;

/** Sets each metric against the mean scores on these pages, as ITU-T P.1401 does. */
export function compareMetrics(
  table: MetricTable,
  pages: readonly RatedTrial[],
  conditions: readonly Condition[],
  { notes, warnings }: Remarks,
): MetricResults[] {
  if (table.optional) notes.push(`The metrics come from the study’s own ${table.source}.`);
  notes.push(...table.notes);
  const { rated, unrated } = ratedRows(table, pages, conditions);
  if (rated.length === 0) {
    const example = pages.slice(0, 1).map(({ trial }) => {
      return ` Name them as the ratings do, such as ${soundName({ trial, condition: [...conditionsOn(pages.slice(0, 1))][0] })}.`;
    });
    const message = `no row of ${table.source} names a trial and a condition with scores that count.${example.join('')}`;
    if (!table.optional && pages.length > 0) throw new InputError(message);
    warnings.push(`The metrics were left out: ${message}`);
    return [];
  }
  if (unrated.length > 0) {
    notes.push(
      `Left out of ${table.source}: ${counted(unrated.length, 'row')} without ratings that count (${listOf(unrated.map(soundName), 3)}).`,
    );
  }

  const systems = new Set(conditions.flatMap(({ name, role }) => (role === 'system' ? name : [])));
  const results = table.names.flatMap((name, column): MetricResults[] => {
    const points = rated.flatMap(({ trial, condition, values, rating }) => {
      const value = values[column];
      return value === null ? [] : [{ trial, condition, value, rating }];
    });
    const agreement = agreementOf(points);
    if (!agreement) return [];
    const ofSystems = points.filter(({ condition }) => systems.has(condition));
    const errors = points.map(({ value, rating }) => value - rating);
    const rmse = Math.sqrt(mean(errors, (error) => error ** 2) ?? 0);
    return [
      {
        name,
        ...agreement,
        systemsOnly: ofSystems.length < points.length ? agreementOf(ofSystems) : null,
        prediction:
          nameKey(name) === nameKey(predictionName) ? { rmse, bias: average(errors) } : null,
        points,
      },
    ];
  });
  const unfit = table.names.filter((name) => results.every((one) => one.name !== name));
  if (unfit.length > 0) {
    (table.optional ? notes : warnings).push(
      `Left out of ${table.source}: ${listOf(unfit.map(quoted))}. A metric needs ${leastPoints} rated sounds or more, which differ in it and in their ratings.`,
    );
  }
  return results;
}
