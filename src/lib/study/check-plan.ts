import { parsePlan } from '../../../analysis/design/index.ts';
import { nameFinder } from '../../../analysis/text/index.ts';
import { isInputError } from '../user-error.ts';
import { hintAt } from './parse-section.ts';
import type { Path } from '../contract/page-type.ts';
import type { ReportProblem } from './problems.ts';

/** The names that a study's ratings will have. */
export interface RatedNames {
  readonly trial: readonly string[];
  readonly condition: readonly string[];
}

/** Finds faults in the `analysis` block now, not after the listeners have gone home. */
export function checkPlan(value: unknown, rated: RatedNames, report: ReportProblem): void {
  function checkTrial(trial: string, path: Path): void {
    const fits = (id: string) =>
      id === trial || (trial.endsWith('*') && id.startsWith(trial.slice(0, -1)));
    if (rated.trial.length === 0 || rated.trial.some(fits)) return;
    const hint = hintAt(trial, rated.trial);
    const message = `the analysis plan names the trial "${trial}", which is no page. ${hint}`;
    report('warning', { path: ['analysis', ...path] }, message);
  }

  const findCondition = nameFinder(rated.condition);
  function checkCondition(name: string | false | undefined, path: Path): void {
    if (!name || rated.condition.length === 0 || findCondition(name) !== undefined) return;
    const hint = hintAt(name, rated.condition);
    const message = `the analysis plan names the condition "${name}", which no page has. ${hint}`;
    report('warning', { path: ['analysis', ...path] }, message);
  }

  try {
    const plan = parsePlan(value);
    checkCondition(plan.reference, ['reference']);
    checkCondition(plan.anchors?.low, ['anchors', 'low']);
    checkCondition(plan.anchors?.mid, ['anchors', 'mid']);
    plan.training?.forEach((trial, index) => checkTrial(trial, ['training', index]));
    plan.groups?.forEach(({ trials }, group) =>
      trials.forEach((trial, index) => checkTrial(trial, ['groups', group, 'trials', index])),
    );
  } catch (error) {
    if (!isInputError(error)) throw error;
    report('error', { path: ['analysis', ...error.path] }, `in "analysis", ${error.message}`);
  }
}
