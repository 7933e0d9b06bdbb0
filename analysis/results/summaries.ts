import { bimodality } from '../stats/bimodality.ts';
import { bootstrapMeans } from '../stats/bootstrap-mean.ts';
import { box, type Box } from '../stats/box.ts';
import { ascending, type Interval } from '../stats/sample.ts';
import { average } from './rated-trials.ts';
import type { ConditionSample } from './samples.ts';
import type { AnalysisSettings } from './settings.ts';

export interface BriefSummary extends Box {
  readonly name: string;
  readonly n: number;
  readonly mean: number;
}

export interface Summary extends BriefSummary {
  readonly listeners: number;
  readonly meanInterval: Interval | null;
  readonly bimodality: number | null;
  /** Ascending. */
  readonly scores: readonly number[];
}

export function summariseBriefly({ name, byListener }: ConditionSample): BriefSummary {
  const scores = byListener.flat();
  return { name, n: scores.length, ...box(scores), mean: average(scores) };
}

export function summarise(
  samples: readonly ConditionSample[],
  { seed }: AnalysisSettings,
): Summary[] {
  const intervals = bootstrapMeans(
    samples.map(({ byListener }) => byListener),
    seed,
  );
  return samples.map((sample, index) => {
    const scores = ascending(sample.byListener.flat());
    return {
      ...summariseBriefly(sample),
      listeners: sample.byListener.length,
      meanInterval: intervals[index],
      bimodality: bimodality(scores),
      scores,
    };
  });
}
