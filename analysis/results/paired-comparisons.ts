import type { Design } from '../design/design.ts';
import type { Choice } from '../design/responses.ts';
import { binomialTest } from '../stats/binomial-test.ts';
import type { Interval } from '../stats/sample.ts';
import { cellsOf, withAdjustedP, type TrialCell, type Decision } from './cells.ts';
import type { AnalysisSettings } from './settings.ts';

/** How often the reference was picked (`correct`) over the condition. */
export interface PairedComparison
  extends TrialCell, Decision, Readonly<Record<Choice['answer'], number>> {
  /** Among the decided answers; null, like the test, when there are none. */
  readonly share: number | null;
  readonly interval: Interval | null;
  readonly p: number | null;
}

export function pairedComparisons(
  choices: readonly Choice[],
  design: Design,
  settings: AnalysisSettings,
): PairedComparison[] {
  const tests = cellsOf(choices, design, { pooled: true }).map(({ cell, answers }) => {
    const counts = { correct: 0, incorrect: 0, undecided: 0, unknown: 0 };
    for (const { answer } of answers) counts[answer]++;
    const test = binomialTest(counts.correct, counts.incorrect);
    return { ...cell, ...counts, ...(test ?? { share: null, interval: null, p: null }) };
  });
  return withAdjustedP(tests, settings);
}
