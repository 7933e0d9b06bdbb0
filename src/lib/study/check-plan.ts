import { nameFinder } from '../../../analysis/design/spellings.ts';
import { parsePlan } from '../../../analysis/ratings/plan.ts';
import { isInputError } from '../user-error.ts';
import { nearest } from './parse-section.ts';
import type { Path, Report } from './problems.ts';

/** The names that a study's ratings will have. */
export interface RatedNames {
  readonly trial: readonly string[];
  readonly condition: readonly string[];
}

/** Finds faults in the `analysis` block now, not after the listeners have gone home. */
export function checkPlan(value: unknown, rated: RatedNames, report: Report): void {
  const finders = { trial: nameFinder(rated.trial), condition: nameFinder(rated.condition) };
  function check(kind: keyof RatedNames, name: string | false | undefined, path: Path): void {
    if (!name || rated[kind].length === 0 || finders[kind](name) !== undefined) return;
    const fault =
      kind === 'trial' ? 'which is no page. The nearest id' : 'which no page has. The nearest';
    const message = `the analysis plan names the ${kind} "${name}", ${fault} is "${nearest(name, rated[kind])}".`;
    report('warning', { path: ['analysis', ...path] }, message);
  }

  try {
    const plan = parsePlan(value);
    check('condition', plan.reference, ['reference']);
    check('condition', plan.anchors?.low, ['anchors', 'low']);
    check('condition', plan.anchors?.mid, ['anchors', 'mid']);
    plan.training?.forEach((trial, index) => check('trial', trial, ['training', index]));
    plan.groups?.forEach(({ trials }, group) =>
      trials.forEach((trial, index) => check('trial', trial, ['groups', group, 'trials', index])),
    );
  } catch (error) {
    if (!isInputError(error)) throw error;
    report('error', { path: ['analysis', ...error.path] }, `in "analysis", ${error.message}`);
  }
}
