// The one place that decides what of a study reaches a listener's browser.
import { stepUrl, type EndView, type View, type Work } from '../contract/protocol.ts';
import { isTrial } from '../pages/index.ts';
import { answeredScreens, endingOf, valuesOf } from '../store/answered.ts';
import { scalesOf } from '../study/edits.ts';
import { dealtSignals, findScreen } from '../study/study.ts';
import { failedCheck, hasPassed, isRetry, pageNumbers } from '../store/checks.ts';
import type { Session } from '../store/session.ts';
import { mayRevise } from '../store/submission.ts';

/** By position and slot, so the hidden reference has another address than the open one. */
function audioUrls({ study, steps, token }: Session, position: number): string[] {
  const step = steps[position];
  const signals = dealtSignals(findScreen(study, step.screenKey), step);
  return signals.map((_, slot) => `${stepUrl(token, position)}/audio/${slot}`);
}

/** What to load ahead: the next step with sounds that the listener is sure to get. */
export function nextAudioPosition(session: Pick<Session, 'study' | 'steps'>, position: number) {
  return session.steps.findIndex(
    (step, later) => later > position && step.conditions.length > 0 && !isRetry(session, later),
  );
}

function lastVolume({ saved }: Session): number | null {
  const heard = saved.filter(({ activity }) => activity.plays.length > 0);
  return (
    heard.toSorted((a, b) => a.savedAt.localeCompare(b.savedAt)).at(-1)?.activity.volume ?? null
  );
}

function endView(session: Session): EndView {
  const { message = '', completionCode = '', redirect = '', showResults } = endingOf(session);
  const results = (showResults ? answeredScreens(session) : []).flatMap((one) =>
    valuesOf(one).map(({ slot, value, scale = 1 }) => ({
      trial: [one.screen.pageId, scalesOf(one.screen, session.study).at(scale - 1)?.attribute]
        .filter(Boolean)
        .join(': '),
      condition: one.step.conditions[slot],
      answer: String(value),
    })),
  );
  return {
    kind: 'end',
    screenedOut: session.screenedOut !== null,
    message,
    completionCode,
    redirect: redirect.replaceAll('{participant}', encodeURIComponent(session.participant)),
    results,
  };
}

export function viewOf(session: Session, position: number): View {
  if (position >= session.steps.length || session.screenedOut) return endView(session);
  const { study, steps } = session;
  const screen = findScreen(study, steps[position].screenKey);
  const saved = session.saved.at(position);
  const nextWithAudio = nextAudioPosition(session, position);
  return {
    kind: 'step',
    position,
    stepCount: steps.length,
    ...pageNumbers(session, position),
    type: screen.type,
    title: screen.title,
    content: screen.content,
    isTrial: isTrial(screen),
    training: screen.training && !screen.expected,
    settings: screen.settings,
    sampleRate: study.sampleRate,
    channelCount: study.channelCount,
    hasReference: screen.reference !== null,
    audioUrls: audioUrls(session, position),
    nextAudioUrls: nextWithAudio < 0 ? [] : audioUrls(session, nextWithAudio),
    labels: steps[position].conditions.map((condition, slot) =>
      screen.showConditionNames ? condition : String(slot + 1),
    ),
    canGoBack: mayRevise(session, position - 1),
    volume: lastVolume(session),
    version: saved?.version ?? 0,
    saved: saved
      ? { answer: saved.answer, comment: saved.comment, activity: saved.activity }
      : null,
  };
}

/** A preview keeps no answers, so its checks see only the step that was just answered. */
export function previewAfter(preview: Session, position: number, work: Work): View {
  const saved = [{ ...work, version: 1, savedAt: '', browser: '' }];
  const alone = { ...preview, steps: preview.steps.slice(position), saved };
  const isSkipped = isRetry(alone, 1) && hasPassed(alone, 0);
  const screenedOut = failedCheck(alone) ?? null;
  return viewOf({ ...preview, screenedOut }, position + (isSkipped ? 2 : 1));
}
