import type { GivenValue } from '../contract/page-type.ts';
import type { Ending } from '../contract/screen.ts';
import { isTrial, pageTypeOf } from '../pages/index.ts';
import { findScreen } from '../study/study.ts';
import type { Session } from './session.ts';

export type AnsweredScreen = ReturnType<typeof answeredScreens>[number];

/** A session's saved steps in its own order, each with what was presented. */
export function answeredScreens(session: Session) {
  return session.saved.map((saved, position) => {
    const step = session.steps[position];
    const screen = findScreen(session.study, step.screenKey);
    const answered = {
      conditions: step.conditions,
      settings: screen.settings,
      answer: saved.answer,
    };
    return { position, step, screen, pageType: pageTypeOf(screen), saved, answered };
  });
}

/** None, unless sounds were judged on the screen. */
export function valuesOf({ pageType, answered }: AnsweredScreen): GivenValue[] {
  return pageType.judging?.values(answered) ?? [];
}

/** Questionnaire answers, by question name. */
export function answersOf(screens: readonly AnsweredScreen[]): Map<string, string | number> {
  return new Map(
    screens.flatMap(({ pageType, answered }) => pageType.aboutListener?.(answered) ?? []),
  );
}

/** Whether the listener agreed, by the id of each consent page; undefined if they never got there. */
export function consentOf({ study, steps, saved }: Session): Map<string, boolean | undefined> {
  return new Map(
    steps.flatMap(({ screenKey }, position) => {
      const screen = findScreen(study, screenKey);
      const { consents } = pageTypeOf(screen);
      return consents ? [[screen.pageId, saved[position] && consents(saved[position].answer)]] : [];
    }),
  );
}

export function hasRatings({ study, steps, saved }: Session): boolean {
  return saved.some((_, position) => isTrial(findScreen(study, steps[position].screenKey)));
}

/** A listener who rated everything and then skipped the last page has still finished the trials. */
export function hasRatedAll({ study, steps, saved }: Session): boolean {
  return !steps.slice(saved.length).some(({ screenKey }) => isTrial(findScreen(study, screenKey)));
}

/** The code and the redirect that a session has earned, or will once it is finished. */
export function endingOf({ study, screenedOut }: Session): Ending {
  return (screenedOut && study.screenOut?.ending) || study.ending;
}
