import { combineSources, inferDesign } from '../../../analysis/reading/index.ts';
import { sessionVerdicts } from '../../../analysis/results/index.ts';
import { isTrial } from '../pages/index.ts';
import type { Session } from '../store/session.ts';
import type { Store } from '../store/store.ts';
import { isUserMistake } from '../user-error.ts';
import { answeredScreens, answersOf, endingOf } from '../store/answered.ts';
import { attentionOn, isRetry, pageNumbers } from '../store/checks.ts';
import type { Collection } from './collection.ts';
import { sourceOf } from './responses-table.ts';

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

function flagsOf(session: Session, isRepeatedParticipant: boolean): string[] {
  const failed = session.saved.reduce((sum, { activity }) => sum + activity.failedDownloads, 0);
  const volumes = answeredScreens(session)
    .filter(({ screen }) => isTrial(screen) && !screen.training)
    .map(({ saved }) => saved.activity.volume);
  const lapses = answeredScreens(session).filter((one) => attentionOn(one, session) === 'failed');
  return [
    lapses.length > 0 &&
      `Attention failed on: ${lapses.map(({ screen }) => screen.pageId).join(', ')}`,
    isRepeatedParticipant && 'Another session has this participant id',
    failed > 0 && `Downloads that had to be repeated: ${failed}`,
    new Set(volumes).size > 1 && 'The volume changed between trials',
  ].filter((flag) => flag !== false);
}

/** The collection as the analysis takes it, with the study's own plan. */
export function datasetOf(collection: Collection) {
  const source = sourceOf(collection.study.id, collection);
  const plan = source.plan ?? {};
  const combined = combineSources([source], { plan, includeSimulated: true });
  return { dataset: inferDesign(combined, plan), plan };
}

function verdictsOn(collection: Collection) {
  try {
    const { dataset, plan } = datasetOf(collection);
    return [...sessionVerdicts(dataset, plan)];
  } catch (error) {
    // A plan that does not fit the ratings must not hide the listeners. The report names the fault.
    if (isUserMistake(error)) return [];
    throw error;
  }
}

const longestAnswerShown = 60;

function rowOf(session: Session): Omit<ListenerOverview, 'screening' | 'flags'> {
  const { id, token, participant, simulated, startedAt, finishedAt, screenedOut, saved } = session;
  const activeAt = [startedAt, ...saved.map(({ savedAt }) => savedAt)].sort().at(-1) ?? startedAt;
  return {
    id,
    token,
    participant,
    simulated,
    startedAt,
    activeAt,
    screenedOut,
    answers: [...answersOf(session)]
      .map(([name, answer]) => [name, String(answer).trim()] as const)
      .filter(([, answer]) => !simulated && answer !== '' && answer.length <= longestAnswerShown),
    outcome: screenedOut ? 'Screened out' : finishedAt ? 'Finished' : 'Not finished',
    completionCode: (finishedAt && endingOf(session).completionCode) || '',
    minutes: (Date.parse(activeAt) - Date.parse(startedAt)) / 60_000,
    saved: saved.filter((_, position) => !isRetry(session, position)).length,
    steps: pageNumbers(session, 0).pages,
    comments: answeredScreens(session).flatMap(({ screen, saved: { comment } }) =>
      comment ? [`${screen.pageId}: ${comment}`] : [],
    ),
  };
}

/** The dashboard's table, newest session first. */
export function overview(store: Store): ListenerOverview[] {
  const sessions = store.sessions();
  // Real listeners are judged as in the report, so simulated ones must not sway their verdicts.
  const revision = store.currentRevision;
  const whole = { study: store.study(revision), revision, simulatedLeftOut: [] };
  const screening = new Map(
    [false, true].flatMap((simulated) =>
      verdictsOn({ ...whole, sessions: sessions.filter((one) => one.simulated === simulated) }),
    ),
  );
  const sessionsByParticipant = new Map<string, number>();
  for (const { participant } of sessions.filter(({ participant }) => participant !== '')) {
    sessionsByParticipant.set(participant, (sessionsByParticipant.get(participant) ?? 0) + 1);
  }
  return sessions.reverse().map((session) => ({
    ...rowOf(session),
    screening: (!session.screenedOut && screening.get(session.id)) || null,
    flags: flagsOf(session, (sessionsByParticipant.get(session.participant) ?? 0) > 1),
  }));
}
