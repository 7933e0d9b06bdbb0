// The study's side of screening during the test. store/checks.ts applies it to a session.
import type { z } from 'zod';
import { parsePlan } from '../../../analysis/design/index.ts';
import { nameFinder } from '../../../analysis/text/index.ts';
import type { Screen } from '../contract/screen.ts';
import { pageTypeOf } from '../pages/index.ts';
import { scalesOf } from './edits.ts';
import type { ReportProblem } from './problems.ts';
import type { screenOutSchema } from './schema.ts';
import type { RatingLimit, ScreenOut, Study } from './study.ts';

/** The hidden reference and the lowest anchor of the trials that count. The plan may name them. */
function limitedConditions(study: Study): ScreenOut['conditions'] {
  const { reference = 'reference', anchors = {}, training = [] } = parsePlan(study.plan);
  const { low = 'anchor35', mid = 'anchor70' } = anchors;
  const findTraining = nameFinder(training);
  const isLimited = (screen: Screen) =>
    !screen.training &&
    findTraining(screen.pageId) === undefined &&
    pageTypeOf(screen).judging?.kind === 'rating' &&
    scalesOf(screen, study).some(({ unscreened }) => !unscreened);
  return Object.fromEntries(
    study.screens.filter(isLimited).map(({ key, stimuli }) => {
      const named = stimuli.filter(({ isSystem }) => !isSystem || study.plan.reference);
      const finder = nameFinder(named.map(({ condition }) => condition));
      const find = (name: string | false) => (name === false ? undefined : finder(name));
      return [key, { referenceBelow: find(reference), anchorAbove: find(low) ?? find(mid) }];
    }),
  );
}

/** Undefined if the study has no check that could end a session. */
export function settleScreenOut(
  { completionCode, redirect, ...limits }: z.output<typeof screenOutSchema>,
  study: Study,
  report: ReportProblem,
): ScreenOut | undefined {
  const warn = (message: string, ...path: string[]) =>
    report('warning', { path: ['screenOut', ...path] }, message);
  const conditions = limitedConditions(study);
  function applicable(key: RatingLimit, signal: string): number | null {
    if (limits[key] === null || Object.values(conditions).some((one) => one?.[key]))
      return limits[key];
    warn(`no MUSHRA trial that counts has ${signal}, so "${key}" screens out nobody.`, key);
    return null;
  }
  const referenceBelow = applicable('referenceBelow', 'a hidden reference');
  const anchorAbove = applicable('anchorAbove', 'an anchor');
  const hasCheck =
    (referenceBelow ?? anchorAbove) !== null ||
    study.screens.some((screen) => screen.expected ?? pageTypeOf(screen).check);
  const hasOwnEnding = Boolean(completionCode || redirect);
  if (!hasCheck) {
    if (hasOwnEnding) warn('the study has no check, so nobody is screened out.');
    return undefined;
  }
  if (!hasOwnEnding && (study.ending.completionCode || study.ending.redirect)) {
    warn(
      'listeners who fail a check get no code and no redirect, so they cannot be paid. Give ' +
        'them a "completionCode" or a "redirect" under "screenOut".',
    );
  }
  const ending = { completionCode, redirect: redirect ?? undefined };
  return { ...limits, referenceBelow, anchorAbove, conditions, ending };
}
