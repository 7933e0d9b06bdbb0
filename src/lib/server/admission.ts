// Who may start a session.
import { failure } from '../contract/failure.ts';
import type { Failure } from '../contract/protocol.ts';
import type { Session } from '../store/session.ts';
import type { Store } from '../store/store.ts';

export interface Applicant {
  readonly participant: string;
  /** Simulated listeners have a quota and ids of their own, so a pilot takes nobody's place. */
  readonly simulated: boolean;
}

/**
 * Why the applicant may not start, if there is a reason. A session uses up its participant's id
 * once it holds an answer, unless an edit of the study has made it impossible to finish.
 */
export function refusalOf(
  { participant, simulated }: Applicant,
  store: Store,
  isOutdated: (session: Session) => boolean,
): Failure | undefined {
  const { quota, oncePerParticipant } = store.study(store.currentRevision);
  if (store.setting('closed')) return failure('closed', 'The study is closed.');
  if (oncePerParticipant && participant !== '') {
    const earlier = store.sessionsOf(participant, simulated);
    if (earlier.some((session) => session.saved.length > 0 && !isOutdated(session))) {
      return failure('taken-part', 'This participant id has a session already.');
    }
  }
  if (quota !== undefined && store.finishedCount(simulated) >= quota) {
    const cure = simulated ? ' Delete the simulated ones on the dashboard to pilot again.' : '';
    return failure('full', `The study has its quota of ${quota} finished listeners.${cure}`);
  }
  return oncePerParticipant && participant === '' && !simulated
    ? failure('no-participant', 'The study needs a participant id.')
    : undefined;
}
