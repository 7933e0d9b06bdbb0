// What an export says of the checks that end sessions early.
import { answeredScreens, valuesOf } from '../store/answered.ts';
import { checksOf } from '../store/checks.ts';
import type { Session } from '../store/session.ts';
import type { Collection } from './collection.ts';

export function isSilent(session: Session): boolean {
  return answeredScreens(session).every((one) => valuesOf(one).length === 0);
}

export function checksCell({ study }: Session): string {
  return checksOf(study)
    .map(({ wording }) => wording)
    .join('; ');
}

/** The screened-out listeners who have no row in responses.csv, if there are any. */
export function screenedOutUnrated({ sessions }: Collection) {
  const listeners = sessions.flatMap((session) => {
    const { id, participant, simulated, screenedOut } = session;
    return screenedOut && isSilent(session)
      ? { id, participant, simulated, screenedOut, answers: {} }
      : [];
  });
  return listeners.length > 0 ? listeners : undefined;
}
