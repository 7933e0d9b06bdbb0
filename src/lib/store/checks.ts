// The checks that end a session early: a headphone check, attention trials, and limits on ratings.
import { counted } from '../../../analysis/text/index.ts';
import { pageTypeOf } from '../pages/index.ts';
import { isAttentive } from '../study/attention.ts';
import { scalesOf } from '../study/edits.ts';
import { findScreen, type RatingLimit, type ScreenOut, type Study } from '../study/study.ts';
import { answeredScreens, valuesOf, type AnsweredScreen } from './answered.ts';
import type { Session } from './session.ts';

interface Check {
  /** What a listener who fails it has done. The report and the dashboard quote this. */
  readonly wording: string;
  readonly allowedFailures: number;
  isFailedOn(answered: AnsweredScreen, session: Session): boolean;
}

/** Whether a step is a further attempt, shown only to those who failed the step before it. */
export function isRetry({ study, steps }: Pick<Session, 'study' | 'steps'>, position: number) {
  if (!study.screenOut || position >= steps.length) return false;
  const screen = findScreen(study, steps[position].screenKey);
  return pageTypeOf(screen).check?.isRetry(screen.settings) ?? false;
}

/** A step's page number and the number of pages, in which second attempts do not count. */
export function pageNumbers(session: Session, position: number) {
  const pages = session.steps.map((_, at) => at).filter((at) => !isRetry(session, at));
  return { page: pages.filter((at) => at <= position).length, pages: pages.length };
}

/** Whether the listener passed a step of a check, or the attempt before it. */
export function hasPassed(session: Session, position: number): boolean {
  if (position > 0 && isRetry(session, position) && hasPassed(session, position - 1)) return true;
  const { screenKey, conditions } = session.steps[position];
  const { type, settings } = findScreen(session.study, screenKey);
  const { answer } = session.saved[position];
  return pageTypeOf({ type }).check?.passes({ conditions, settings, answer }) ?? true;
}

/** Undefined for a screen that is no attention trial. */
export function attentionOn(answered: AnsweredScreen, session: Session) {
  const { screen, step, saved } = answered;
  if (!screen.expected) return undefined;
  const isExcused = session.simulated && saved.activity.attentive;
  return isExcused || isAttentive(screen.expected, step.conditions, valuesOf(answered))
    ? 'passed'
    : 'failed';
}

function listeningChecks({ screens }: Study): Check[] {
  const nameOf = (screen: AnsweredScreen['screen']) =>
    pageTypeOf(screen).check?.name(screen.settings);
  return [...new Set(screens.flatMap((screen) => nameOf(screen) ?? []))].map((name) => ({
    wording: `failed ${name}`,
    allowedFailures: 0,
    isFailedOn: ({ screen, position }, session) =>
      nameOf(screen) === name && !isRetry(session, position + 1) && !hasPassed(session, position),
  }));
}

function attentionCheck({ allowedAttentionFailures: allowed }: ScreenOut): Check {
  return {
    wording: `failed ${allowed === 0 ? 'an attention trial' : `more than ${counted(allowed, 'attention trial')}`}`,
    allowedFailures: allowed,
    isFailedOn: (answered, session) => attentionOn(answered, session) === 'failed',
  };
}

function ratingCheck(key: RatingLimit, screenOut: ScreenOut): Check[] {
  const { [key]: limit, allowedMisses } = screenOut;
  if (limit === null) return [];
  const what = key === 'anchorAbove' ? 'the lowest anchor above' : 'the hidden reference below';
  const when = allowedMisses === 0 ? 'a trial' : `more than ${counted(allowedMisses, 'trial')}`;
  const isFailedOn: Check['isFailedOn'] = (answered, { study }) => {
    const { screen, step } = answered;
    const condition = screenOut.conditions[screen.key]?.[key];
    return valuesOf(answered).some(({ slot, value, scale = 1 }) => {
      if (step.conditions[slot] !== condition) return false;
      const { min = 0, max = 100, unscreened } = scalesOf(screen, study)[scale - 1];
      if (unscreened) return false;
      // Rounding keeps 4.6 on a scale of 1 to 5 at exactly 90.
      const percent = Number(((100 * (Number(value) - min)) / (max - min)).toFixed(6));
      return key === 'anchorAbove' ? percent > limit : percent < limit;
    });
  };
  const wording = `rated ${what} ${limit}% of the scale in ${when}`;
  return [{ wording, allowedFailures: allowedMisses, isFailedOn }];
}

export function checksOf(study: Study): Check[] {
  const { screenOut, screens } = study;
  if (!screenOut) return [];
  return [
    ...listeningChecks(study),
    ...(screens.some(({ expected }) => expected) ? [attentionCheck(screenOut)] : []),
    ...ratingCheck('referenceBelow', screenOut),
    ...ratingCheck('anchorAbove', screenOut),
  ];
}

/** The wording of the first check that the session's answers fail. */
export function failedCheck(session: Session): string | undefined {
  const checks = checksOf(session.study);
  const screens = checks.length > 0 ? answeredScreens(session) : [];
  return checks.find(
    ({ isFailedOn, allowedFailures }) =>
      screens.filter((one) => isFailedOn(one, session)).length > allowedFailures,
  )?.wording;
}
