import type { Design } from '../design/design.ts';
import type { GradePair } from '../design/responses.ts';
import { ascending, tidy } from '../stats/sample.ts';
import { tTest, type TTest } from '../stats/t-test.ts';
import { cellsOf, withAdjustedP, type TrialCell, type Decision } from './cells.ts';
import type { AnalysisSettings } from './settings.ts';

/** The condition's grade less the hidden reference's (ITU-R BS.1116): 0 is imperceptible. */
export interface DifferenceGrades extends TrialCell, TTest, Decision {
  /** Ascending. */
  readonly grades: readonly number[];
}

export function differenceGrade({ conditionGrade, referenceGrade }: GradePair): number {
  return tidy(conditionGrade - referenceGrade);
}

export function differenceGrades(
  pairs: readonly GradePair[],
  design: Design,
  settings: AnalysisSettings,
): DifferenceGrades[] {
  const tests = cellsOf(pairs, design, { pooled: true }).map(({ cell, answers }) => {
    const grades = ascending(answers.map(differenceGrade));
    return { ...cell, ...tTest(grades), grades };
  });
  return withAdjustedP(tests, settings);
}
