import { bimodality } from '../stats/bimodality.ts';
import type { MeanBootstrap } from '../stats/bootstrap-mean.ts';
import { box, type Box } from '../stats/box.ts';
import { ascending, type Interval } from '../stats/sample.ts';
import { average } from './rated-trials.ts';
import type { ConditionSample } from './samples.ts';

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

export function summariseBriefly({ name, scores }: ConditionSample): BriefSummary {
  return { name, n: scores.length, ...box(scores), mean: average(scores) };
}

export function summarise(sample: ConditionSample, bootstrap: MeanBootstrap): Summary {
  const scores = ascending(sample.scores);
  return {
    ...summariseBriefly({ ...sample, scores }),
    listeners: sample.byListener.length,
    meanInterval: bootstrap(sample.byListener),
    bimodality: bimodality(scores),
    scores,
  };
}
