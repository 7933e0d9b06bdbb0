import { randomUUID } from 'node:crypto';
import type { Failure, View } from '../contract/protocol.ts';
import { isFailure } from '../contract/request.ts';
import { deal, needsUsage } from '../study/deal.ts';
import { cachedName, dealtSignals, findScreen } from '../study/study.ts';
import type { Texts } from '../texts/english.ts';
import { textsOf } from '../texts/index.ts';
import { failure } from '../contract/failure.ts';
import { storageFailure } from '../store/storage-failure.ts';
import { serverLimits } from '../contract/limits.ts';
import { refusalOf, type Applicant } from './admission.ts';
import { outdatedTest } from './outdated.ts';
import { rateLimit } from './rate-limit.ts';
import { newSecret } from './secrets.ts';
import { groupCommit, type Commit } from '../store/group-commit.ts';
import { failedCheck, hasPassed, isRetry } from '../store/checks.ts';
import type { Saved, Session } from '../store/session.ts';
import type { Store } from '../store/store.ts';
import { judgeSubmission, mayRevise, parseSubmission } from '../store/submission.ts';
import { nextAudioPosition, previewAfter, viewOf } from './views.ts';

export interface Newcomer extends Applicant {
  /** Only for the limit on new sessions. It is not stored. */
  readonly address: string;
}

/** After this long without a save, a listener's unrated pages are dealt to others again. */
const abandonedAfterMs = 60 * 60_000;

/** What listeners can do: start, look at a step, fetch its audio and save it. */
export class Sessions {
  readonly #store: Store;
  readonly #isOutdated: (session: Session) => boolean;
  readonly #commit: Commit;
  readonly #onStorageFailure: (failure: Failure, error: unknown) => void;
  readonly #isWithinLimit = rateLimit(serverLimits.newSessionsPerMinute);
  readonly #previews = new Map<string, Session>();

  constructor(
    store: Store,
    cacheFolder: string,
    onStorageFailure: (failure: Failure, error: unknown) => void,
  ) {
    this.#store = store;
    this.#isOutdated = outdatedTest(store, cacheFolder);
    this.#commit = groupCommit(store.database);
    this.#onStorageFailure = onStorageFailure;
  }

  async start({ participant, simulated, address }: Newcomer): Promise<{ token: string } | Failure> {
    if (participant.length > serverLimits.participantCharacters) {
      const limit = `${serverLimits.participantCharacters} characters`;
      return failure('invalid', `A participant id may have ${limit}.`);
    }
    if (!this.#isWithinLimit(address)) {
      const limit = `${serverLimits.newSessionsPerMinute} sessions a minute`;
      return failure('too-many-sessions', `One address may start ${limit}. Try again soon.`);
    }
    // Balancing a newcomer's pages reads everybody's, so a rush of newcomers would hold up saves.
    return this.#write(() => this.#admit({ participant, simulated }), { canWait: true });
  }

  #admit(applicant: Applicant): { token: string } | Failure {
    const refusal = this.refusalOf(applicant);
    if (refusal) return refusal;
    const { participant, simulated } = applicant;
    const session = this.#deal(participant, simulated);
    if (session.study.oncePerParticipant && participant !== '') {
      // Start was pressed twice, or its reply was lost. Only one session may go on.
      for (const { id, saved } of this.#store.sessionsOf(participant, simulated)) {
        if (saved.length === 0) this.#store.deleteSession(id);
      }
    }
    this.#store.addSession(session);
    return { token: session.token };
  }

  refusalOf(applicant: Applicant): Failure | undefined {
    return refusalOf(applicant, this.#store, this.#isOutdated);
  }

  /** A preview lives in memory, holds no answers and may skip steps. */
  startPreview(): string {
    const session = this.#deal('', false);
    this.#previews.set(session.token, session);
    for (const token of [...this.#previews.keys()].slice(0, -serverLimits.openPreviews)) {
      this.#previews.delete(token);
    }
    return session.token;
  }

  /** A session keeps the texts that it began with, as it keeps its pages. */
  textsOf(token: string): Texts {
    const session = this.#previews.get(token) ?? this.#store.progress(token);
    return textsOf(session?.study ?? this.#store.study(this.#store.currentRevision));
  }

  isPreview(token: string): boolean {
    return this.#previews.has(token);
  }

  open(token: string): Session | Failure {
    const session = this.#previews.get(token) ?? this.#store.session(token);
    if (!session) return failure('unknown-session', 'There is no such session.');
    return this.#isOutdated(session)
      ? failure('outdated', 'The study has changed since this session began.')
      : session;
  }

  /** The step asked for if the listener may see it, else the one that they are at. */
  view(token: string, position?: number): View | Failure {
    const session = this.open(token);
    if (isFailure(session)) return session;
    const current = session.saved.length;
    const isAllowed = (wanted: number) =>
      this.isPreview(token) || (wanted < current && mayRevise(session, wanted));
    return viewOf(session, position !== undefined && isAllowed(position) ? position : current);
  }

  /** The name of a sound's file in the cache folder, unless it is further ahead than the next. */
  audioFile(token: string, position: number, slot: number): string | undefined {
    const preview = this.#previews.get(token);
    const progress = preview ? { ...preview, next: position } : this.#store.progress(token);
    const step = progress?.steps.at(position);
    if (!progress || !step) return undefined;
    if (position > Math.max(progress.next, nextAudioPosition(progress, progress.next)))
      return undefined;
    const signal = dealtSignals(findScreen(progress.study, step.screenKey), step).at(slot);
    return signal && cachedName(signal);
  }

  /** Resolves to the next step only when this one is on disk. */
  async submit(
    token: string,
    position: number,
    body: unknown,
    browser: string,
  ): Promise<View | Failure> {
    const preview = this.#previews.get(token);
    if (preview) return this.#submitPreview(preview, position, body);
    return this.#write(() => {
      const session = this.open(token);
      if (isFailure(session)) return session;
      const verdict = judgeSubmission(session, position, body);
      if (verdict === 'repeat') return this.view(token, position + 1);
      if (isFailure(verdict)) return verdict;
      const saved = {
        ...verdict,
        version: (session.saved.at(position)?.version ?? 0) + 1,
        savedAt: new Date().toISOString(),
        browser: browser.slice(0, serverLimits.browserCharacters),
      };
      return this.#save(session, position, saved);
    });
  }

  /** Stores a step, applies the study's checks, and gives what the listener sees next. */
  #save(before: Session, position: number, saved: Saved): View {
    this.#store.addSubmission(before, position, saved);
    const session = { ...before, saved: before.saved.toSpliced(position, 1, saved) };
    const screenedOut = failedCheck(session) ?? null;
    if (screenedOut) this.#store.screenOut(session.id, screenedOut);
    else if (isRetry(session, position + 1) && hasPassed(session, position)) {
      // Steps are saved in order, so the attempt that is not needed is saved without an answer.
      const unheard = saved.activity.plays.map(() => 0);
      const activity = {
        ...saved.activity,
        timeMs: 0,
        plays: unheard,
        listenedMs: unheard,
        failedDownloads: 0,
      };
      return this.#save(session, position + 1, { ...saved, answer: null, activity });
    }
    return viewOf({ ...session, screenedOut }, position + 1);
  }

  #submitPreview(preview: Session, position: number, body: unknown): View | Failure {
    const submission = parseSubmission(preview, position, body);
    if (isFailure(submission)) return submission;
    const view = previewAfter(preview, position, submission);
    // A preview must not redirect: a crowd platform would record that as a completed test.
    return view.kind === 'end' ? { ...view, redirect: '' } : view;
  }

  async #write<T>(work: () => T, options?: Parameters<Commit>[1]): Promise<T | Failure> {
    try {
      return await this.#commit(work, options);
    } catch (error) {
      const reason = storageFailure(error);
      this.#onStorageFailure(reason, error);
      return reason;
    }
  }

  #deal(participant: string, simulated: boolean): Session {
    const revision = this.#store.currentRevision;
    const study = this.#store.study(revision);
    const activeSince = new Date(Date.now() - abandonedAfterMs).toISOString();
    const usage = needsUsage(study) ? this.#store.usage(simulated, activeSince) : new Map();
    return {
      id: randomUUID(),
      token: newSecret(),
      revision,
      study,
      participant,
      simulated,
      startedAt: new Date().toISOString(),
      finishedAt: null,
      screenedOut: null,
      steps: deal(study, usage),
      saved: [],
    };
  }
}
