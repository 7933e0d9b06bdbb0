import { isTrial, pageTypeOf } from '../pages/index.ts';
import type { Cell } from '../contract/page-type.ts';
import type { Session } from './session.ts';
import { findScreen } from '../study/study.ts';

/** A session's saved steps in its own order, each with what was presented. */
export function answeredScreens(session: Session) {
  return session.saved.map((saved, position) => {
    const step = session.steps[position];
    const screen = findScreen(session.study, step.screenKey);
    const answered = {
      listener: session.id,
      trial: screen.pageId,
      conditions: step.conditions,
      settings: screen.settings,
      answer: saved.answer,
      comment: saved.comment,
      timeMs: saved.activity.timeMs,
    };
    return { position, step, screen, pageType: pageTypeOf(screen), saved, answered };
  });
}

/** Questionnaire answers and consent, by name. */
export function factsAbout(session: Session): Map<string, Cell> {
  return new Map(
    answeredScreens(session).flatMap(
      ({ pageType, answered }) => pageType.aboutListener?.(answered) ?? [],
    ),
  );
}

export function hasRatings({ study, steps, saved }: Session): boolean {
  return saved.some((_, position) => isTrial(findScreen(study, steps[position].screenKey)));
}

/** A listener who rated everything and then skipped the last page has still finished the trials. */
export function hasRatedAll({ study, steps, saved }: Session): boolean {
  return !steps.slice(saved.length).some(({ screenKey }) => isTrial(findScreen(study, screenKey)));
}
