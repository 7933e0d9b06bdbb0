import type { Plan } from '../design/plan.ts';
import type { CorrectionName } from '../stats/corrections.ts';

export interface AnalysisSettings {
  readonly alpha: number;
  readonly correction: CorrectionName;
  readonly averageWithinListeners: boolean;
  readonly seed: number;
}

/** The defaults are the analysis of Dal Santo et al. */
export function settingsOf(plan: Plan): AnalysisSettings {
  return {
    alpha: plan.alpha ?? 0.05,
    correction: plan.correction ?? 'bonferroni',
    averageWithinListeners: plan.averageWithinListeners ?? false,
    seed: plan.seed ?? 1,
  };
}
