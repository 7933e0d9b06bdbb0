import { parsePlan } from '../../../analysis/design/index.ts';
import { screenListeners, type ListenerVerdict } from '../../../analysis/results/index.ts';
import { isTrial } from '../pages/index.ts';
import type { Session } from '../store/session.ts';
import type { Store } from '../store/store.ts';
import type { Study } from '../study/study.ts';
import { isUserMistake } from '../user-error.ts';
import { answeredScreens, hasRatings } from '../store/answered.ts';
import { toResponses } from './responses.ts';
import { planOf, type Collection } from './results.ts';

export interface ListenerOverview {
  readonly id: string;
  readonly token: string;
  readonly participant: string;
  readonly simulated: boolean;
  readonly startedAt: string;
  readonly activeAt: string;
  readonly saved: number;
  readonly steps: number;
  /** Null until the listener has rated something that screening looks at. */
  readonly screening: { readonly kept: boolean; readonly reason: string } | null;
  readonly flags: readonly string[];
  readonly comments: readonly string[];
}

function flagsOf(session: Session, isRepeatedParticipant: boolean): string[] {
  const failed = session.saved.reduce((sum, { activity }) => sum + activity.failedDownloads, 0);
  const volumes = answeredScreens(session)
    .filter(({ screen }) => isTrial(screen) && !screen.training)
    .map(({ saved }) => saved.activity.volume);
  return [
    isRepeatedParticipant && 'Another session has this participant id',
    failed > 0 && `Downloads that had to be repeated: ${failed}`,
    new Set(volumes).size > 1 && 'The volume changed between trials',
  ].filter((flag) => flag !== false);
}

function screenPanel(results: Collection): ListenerVerdict[] {
  try {
    return screenListeners(toResponses(results), parsePlan(planOf(results)));
  } catch (error) {
    // A plan that does not fit the ratings must not hide the listeners. The report names the fault.
    if (isUserMistake(error)) return [];
    throw error;
  }
}

/** Real listeners are screened as in the report, so simulated ones must not sway their verdicts. */
function verdicts(study: Study, sessions: readonly Session[]) {
  const all = [false, true].flatMap((simulated) => {
    const panel = sessions.filter((session) => session.simulated === simulated);
    return screenPanel({ study, sessions: panel.filter(hasRatings), simulatedLeftOut: 0 });
  });
  return new Map(all.map(({ listener, kept, reason }) => [listener, { kept, reason }]));
}

/** The dashboard's table, newest session first. */
export function overview(store: Store): ListenerOverview[] {
  const sessions = store.sessions();
  const screening = verdicts(store.study(store.currentRevision), sessions);
  const sessionsByParticipant = new Map<string, number>();
  for (const { participant } of sessions.filter(({ participant }) => participant !== '')) {
    sessionsByParticipant.set(participant, (sessionsByParticipant.get(participant) ?? 0) + 1);
  }
  return sessions.reverse().map((session) => ({
    id: session.id,
    token: session.token,
    participant: session.participant,
    simulated: session.simulated,
    startedAt: session.startedAt,
    activeAt:
      session.saved
        .map(({ savedAt }) => savedAt)
        .sort()
        .at(-1) ?? session.startedAt,
    saved: session.saved.length,
    steps: session.steps.length,
    screening: screening.get(session.id) ?? null,
    flags: flagsOf(session, (sessionsByParticipant.get(session.participant) ?? 0) > 1),
    comments: answeredScreens(session).flatMap(({ answered: { trial, comment } }) =>
      comment ? [`${trial}: ${comment}`] : [],
    ),
  }));
}
