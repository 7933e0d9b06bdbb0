import { isTrial } from '../pages/index.ts';
import { hasRatings } from './answered.ts';
import { changedTrials } from '../study/edits.ts';
import { findScreen, type Study } from '../study/study.ts';
import { UserError } from '../user-error.ts';
import { shownLanguage } from '../texts/index.ts';
import type { Session } from './session.ts';
import type { Contents } from './store.ts';

function isOtherStudy(earlier: Study, study: Study): boolean {
  const keys = new Set(study.screens.filter(isTrial).map(({ key }) => key));
  return earlier.id !== study.id && !earlier.screens.some(({ key }) => keys.has(key));
}

/** A study that was rated before its language was built in goes on in the words that it had. */
export function inRatedLanguage({ sessions }: Contents, study: Study): Study {
  const isRatedAlike = (one: Session) => one.study.language === study.language && hasRatings(one);
  const earlier = sessions.findLast(isRatedAlike)?.study;
  if (!earlier || shownLanguage(earlier) === shownLanguage(study)) return study;
  return { ...study, builtInLanguage: shownLanguage(earlier) };
}

/**
 * Refuses a study that would put other sounds or scales under names that already have ratings.
 * All the steps of a listener who has begun to rate count, so that they can finish.
 */
export function refuseIncompatibleEdit(
  contents: Contents,
  study: Study,
  databaseFile: string,
): void {
  const rating = contents.sessions.filter(hasRatings);
  // An earlier release let a scale's texts change. Such an edit cannot be undone, so it stands.
  const served = contents.served?.study ?? study;
  const newlyChanged = changedTrials(served, study);
  const isAsServed = (key: string) =>
    served.screens.some((one) => one.key === key) && !newlyChanged.has(key);
  const faults = new Set<string>();
  let hitsRealListener = false;
  for (const earlier of new Set(rating.map((session) => session.study))) {
    if (isOtherStudy(earlier, study)) {
      throw new UserError(
        `${databaseFile} holds ratings of another study, "${earlier.id}". Choose another --db.`,
      );
    }
    const changes = changedTrials(earlier, study);
    for (const session of rating.filter((candidate) => candidate.study === earlier)) {
      const changed = session.steps.filter(
        ({ screenKey }) => changes.has(screenKey) && !isAsServed(screenKey),
      );
      for (const { screenKey } of changed) {
        const { pageId } = findScreen(earlier, screenKey);
        faults.add(`  page "${pageId}": the ${changes.get(screenKey)} changed`);
      }
      hitsRealListener ||= changed.length > 0 && !session.simulated;
    }
  }
  if (faults.size === 0) return;
  const cure = hitsRealListener
    ? 'Undo the edit, give these pages new ids, or start another database with --db.'
    : 'Those ratings are all simulated: delete them on the dashboard before the edit, give ' +
      'these pages new ids, or start another database with --db.';
  throw new UserError(
    `${databaseFile} holds ratings of this study as it was, and the edit would change what ` +
      `they mean:\n${[...faults].join('\n')}\n${cure}`,
  );
}
