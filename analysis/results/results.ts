import type { Design } from '../design/design.ts';
import type { Comment, QuestionSummary } from './answers.ts';
import type { DifferenceGrades } from './difference-grades.ts';
import type { LikertSummary } from './likert.ts';
import type { MetricResults } from './metrics.ts';
import type { OverListeners } from './other-conclusions.ts';
import type { MushraResults } from './mushra.ts';
import type { PairedComparison } from './paired-comparisons.ts';
import type { PreferenceGroup } from './preferences.ts';
import type { ScaleResults } from './rating-scales.ts';
import type { Screening } from './screening.ts';
import type { AnalysisSettings } from './settings.ts';

/** The content of results.json, from which alone the report is made. */
export interface Results extends MushraResults {
  readonly format: 'colorless-results';
  readonly version: 1;
  readonly title: string;
  /** Whether any of the responses are simulated. */
  readonly simulated: boolean;
  /** The MUSHRA ratings read, training trials and excluded listeners included. */
  readonly ratings: number;
  /** The ratings that remain after training and screening. */
  readonly ratingsAnalysed: number;
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  readonly settings: AnalysisSettings;
  readonly design: Omit<Design, 'scalesByTrial' | 'ratingScales'> & {
    /** The MUSHRA trials that count. */
    readonly trials: readonly string[];
    /** False when each trial is a group and the last group pools them. */
    readonly plannedGroups: boolean;
  };
  readonly screening: Screening;
  /** The ratings of further attributes or ranges. Those of `design.scale` are at the top level. */
  readonly otherScales: readonly ScaleResults[];
  readonly differenceGrades: readonly DifferenceGrades[];
  readonly pairedComparisons: readonly PairedComparison[];
  readonly likert: readonly LikertSummary[];
  readonly preferences: readonly PreferenceGroup[];
  readonly overListeners: OverListeners;
  /** Null without a table of metrics. `scale` is that of the ratings that they are set against. */
  readonly metrics: {
    readonly scale: Design['scale'];
    readonly results: readonly MetricResults[];
  } | null;
  readonly questionnaire: readonly QuestionSummary[];
  readonly comments: readonly Comment[];
}

/** The groups that the findings rest on: the plan's, or else the pool of all trials. */
export function mainGroups<Kind>(
  { design }: { readonly design: { readonly plannedGroups: boolean } },
  groups: readonly Kind[],
): readonly Kind[] {
  return design.plannedGroups ? groups : groups.slice(-1);
}
