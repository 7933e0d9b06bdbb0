import { max, rollup } from 'd3';
import { isTrial } from '../pages/index.ts';
import { answeredScreens, answersOf, endingOf, type AnsweredScreen } from '../store/answered.ts';
import { attentionOn, isRetry, pageNumbers } from '../store/checks.ts';
import type { Session } from '../store/session.ts';
import type { Contents } from '../store/store.ts';
import { collect } from './collection.ts';
import { verdictsOn, type ReadSessions } from './verdicts.ts';

export interface ListenerOverview {
  readonly id: string;
  readonly token: string;
  readonly participant: string;
  /** The short answers to questionnaires, among which a lab's own code for the listener may be. */
  readonly answers: readonly (readonly [name: string, answer: string])[];
  readonly simulated: boolean;
  readonly outcome: 'Finished' | 'Screened out' | 'Not finished';
  readonly screenedOut: string | null;
  /** The code that the listener was shown, if any. */
  readonly completionCode: string;
  /** From the start to the last save, breaks included. */
  readonly minutes: number;
  readonly startedAt: string;
  readonly activeAt: string;
  readonly saved: number;
  readonly steps: number;
  /** Null until the listener has rated something that counts, and for the screened-out. */
  readonly screening: { readonly kept: boolean; readonly reason: string } | null;
  readonly flags: readonly string[];
  readonly comments: readonly string[];
}

function flagsOf(
  session: Session,
  screens: readonly AnsweredScreen[],
  isRepeatedParticipant: boolean,
): string[] {
  const failed = session.saved.reduce((sum, { activity }) => sum + activity.failedDownloads, 0);
  const volumes = screens
    .filter(({ screen }) => isTrial(screen) && !screen.training)
    .map(({ saved }) => saved.activity.volume);
  const lapses = screens.filter((one) => attentionOn(one, session) === 'failed');
  return [
    lapses.length > 0 &&
      `Attention failed on: ${lapses.map(({ screen }) => screen.pageId).join(', ')}`,
    isRepeatedParticipant && 'Another session has this participant id',
    failed > 0 && `Downloads that had to be repeated: ${failed}`,
    new Set(volumes).size > 1 && 'The volume changed between trials',
  ].filter((flag) => flag !== false);
}

const longestAnswerShown = 60;

function rowOf(
  session: Session,
  screens: readonly AnsweredScreen[],
): Omit<ListenerOverview, 'screening' | 'flags'> {
  const { id, token, participant, simulated, startedAt, finishedAt, screenedOut, saved } = session;
  const activeAt = max([startedAt, ...saved.map(({ savedAt }) => savedAt)]) ?? startedAt;
  return {
    id,
    token,
    participant,
    simulated,
    startedAt,
    activeAt,
    screenedOut,
    answers: [...answersOf(screens)]
      .map(([name, answer]) => [name, String(answer).trim()] as const)
      .filter(([, answer]) => !simulated && answer !== '' && answer.length <= longestAnswerShown),
    outcome: screenedOut ? 'Screened out' : finishedAt ? 'Finished' : 'Not finished',
    completionCode: (finishedAt && endingOf(session).completionCode) || '',
    minutes: (Date.parse(activeAt) - Date.parse(startedAt)) / 60_000,
    saved: saved.filter((_, position) => !isRetry(session, position)).length,
    steps: pageNumbers(session, 0).pages,
    comments: screens.flatMap(({ screen, saved: { comment } }) =>
      comment ? [`${screen.pageId}: ${comment}`] : [],
    ),
  };
}

/** The dashboard's table, newest session first. Give the same `read` each time, to save work. */
export function overview(contents: Contents, read: ReadSessions = new Map()): ListenerOverview[] {
  const { sessions } = contents;
  const ids = new Set(sessions.map(({ id }) => id));
  for (const id of read.keys()) if (!ids.has(id)) read.delete(id);
  // Real listeners are judged as in the report, so simulated ones must not sway their verdicts.
  const screening = new Map(
    [false, true].flatMap((simulated) => {
      const own = sessions.filter((one) => one.simulated === simulated);
      return verdictsOn(collect({ ...contents, sessions: own }, true), read);
    }),
  );
  const sessionCounts = rollup(
    sessions.filter(({ participant }) => participant !== ''),
    (own) => own.length,
    ({ participant }) => participant,
  );
  return sessions.toReversed().map((session) => {
    const screens = answeredScreens(session);
    return {
      ...rowOf(session, screens),
      screening: (!session.screenedOut && screening.get(session.id)) || null,
      flags: flagsOf(session, screens, (sessionCounts.get(session.participant) ?? 0) > 1),
    };
  });
}
