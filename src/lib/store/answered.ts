import type { Ending } from '../contract/screen.ts';
import { isTrial, pageTypeOf } from '../pages/index.ts';
import { findScreen } from '../study/study.ts';
import type { Session } from './session.ts';

/** A session's saved steps in its own order, each with what was presented and the values given. */
export function answeredScreens(session: Session) {
  return session.saved.map((saved, position) => {
    const step = session.steps[position];
    const screen = findScreen(session.study, step.screenKey);
    const pageType = pageTypeOf(screen);
    const answered = {
      conditions: step.conditions,
      settings: screen.settings,
      answer: saved.answer,
    };
    const values = pageType.judging?.values(answered) ?? [];
    return { position, step, screen, pageType, saved, answered, values };
  });
}

/** Questionnaire answers, by question name. */
export function answersOf(session: Session): Map<string, string | number> {
  return new Map(
    answeredScreens(session).flatMap(
      ({ pageType, answered }) => pageType.aboutListener?.(answered) ?? [],
    ),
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
