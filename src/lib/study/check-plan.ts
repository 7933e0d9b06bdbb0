import { parsePlan } from '../../../analysis/ratings/plan.ts';
import { isInputError } from '../user-error.ts';
import { nearest } from './parse-section.ts';
import type { Path, Report } from './problems.ts';

/** Finds faults in the `analysis` block now, not after the listeners have gone home. */
export function checkPlan(value: unknown, trialIds: readonly string[], report: Report): void {
  function checkTrial(trial: string, path: Path): void {
    if (trialIds.length === 0 || trialIds.includes(trial)) return;
    const hint = `The nearest id is "${nearest(trial, trialIds)}".`;
    const message = `the analysis plan names the trial "${trial}", which is no page. ${hint}`;
    report('warning', { path: ['analysis', ...path] }, message);
  }

  try {
    const plan = parsePlan(value);
    plan.training?.forEach((trial, index) => checkTrial(trial, ['training', index]));
    plan.groups?.forEach(({ trials }, group) =>
      trials.forEach((trial, index) => checkTrial(trial, ['groups', group, 'trials', index])),
    );
  } catch (error) {
    if (!isInputError(error)) throw error;
    report('error', { path: ['analysis', ...error.path] }, `in "analysis", ${error.message}`);
  }
}
