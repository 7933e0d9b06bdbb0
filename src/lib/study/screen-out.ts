// The study's side of screening during the test. store/checks.ts applies it to a session.
import type { z } from 'zod';
import { parsePlan } from '../../../analysis/design/index.ts';
import { nameFinder } from '../../../analysis/text/index.ts';
import type { Screen } from '../contract/screen.ts';
import { pageTypeOf } from '../pages/index.ts';
import type { ReportProblem } from './problems.ts';
import type { screenOutSchema } from './schema.ts';
import type { ScreenOut, Study } from './study.ts';

/** The conditions that each limit applies to in a trial that counts. The plan may name them. */
export function limitedConditions(screen: Screen, study: Study) {
  if (screen.training || pageTypeOf(screen).judging?.kind !== 'rating') return {};
  const { reference = 'reference', anchors: { low = 'anchor35', mid = 'anchor70' } = {} } =
    parsePlan(study.plan);
  const named = screen.stimuli.filter(({ isSystem }) => !isSystem || study.plan.reference);
  const finder = nameFinder(named.map(({ condition }) => condition));
  const find = (name: string | false) => (name === false ? undefined : finder(name));
  return { referenceBelow: find(reference), anchorAbove: find(low) ?? find(mid) };
}

/** Undefined if the study has no check that could end a session. */
export function settleScreenOut(
  { completionCode, redirect, ...limits }: z.output<typeof screenOutSchema>,
  study: Study,
  report: ReportProblem,
): ScreenOut | undefined {
  const warn = (message: string, ...path: string[]) =>
    report('warning', { path: ['screenOut', ...path] }, message);
  const applied = (['referenceBelow', 'anchorAbove'] as const).filter((key) => {
    if (limits[key] === null) return false;
    if (study.screens.some((screen) => limitedConditions(screen, study)[key])) return true;
    const signal = key === 'anchorAbove' ? 'an anchor' : 'a hidden reference';
    warn(`no MUSHRA trial that counts has ${signal}, so "${key}" screens out nobody.`, key);
    limits[key] = null;
    return false;
  });
  const hasOwnEnding = Boolean(completionCode || redirect);
  if (applied.length === 0 && !study.screens.some((one) => one.expected ?? pageTypeOf(one).check)) {
    if (hasOwnEnding) warn('the study has no check, so nobody is screened out.');
    return undefined;
  }
  if (!hasOwnEnding && (study.ending.completionCode || study.ending.redirect)) {
    warn(
      'listeners who fail a check get no code and no redirect, so they cannot be paid. Give ' +
        'them a "completionCode" or a "redirect" under "screenOut".',
    );
  }
  return { ...limits, ending: { completionCode, redirect: redirect ?? undefined } };
}
