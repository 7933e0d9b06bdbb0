// The one place that decides what of a study reaches a listener's browser.
import { stepUrl, type EndView, type View } from '../contract/protocol.ts';
import { isTrial } from '../pages/index.ts';
import { answeredScreens } from '../store/answered.ts';
import { dealtSignals, findScreen, type Step } from '../study/study.ts';
import type { Session } from '../store/session.ts';

/** By position and slot, so the hidden reference has another address than the open one. */
function audioUrls({ study, steps, token }: Session, position: number): string[] {
  const step = steps[position];
  const signals = dealtSignals(findScreen(study, step.screenKey), step);
  return signals.map((_, slot) => `${stepUrl(token, position)}/audio/${slot}`);
}

/** A page of text in between does not keep the next trial from loading. */
export function nextAudioPosition(steps: readonly Step[], position: number): number {
  return steps.findIndex((step, later) => later > position && step.conditions.length > 0);
}

function lastVolume({ saved }: Session): number | null {
  const heard = saved.filter(({ activity }) => activity.plays.length > 0);
  return (
    heard.toSorted((a, b) => a.savedAt.localeCompare(b.savedAt)).at(-1)?.activity.volume ?? null
  );
}

function endView(session: Session): EndView {
  const { message = '', completionCode = '', redirect = '', showResults } = session.study.ending;
  const results = (showResults ? answeredScreens(session) : []).flatMap(
    ({ screen, step, values }) =>
      values.map(({ slot, value }) => ({
        trial: screen.pageId,
        condition: step.conditions[slot],
        answer: String(value),
      })),
  );
  return {
    kind: 'end',
    message,
    completionCode,
    redirect: redirect.replaceAll('{participant}', encodeURIComponent(session.participant)),
    results,
  };
}

export function viewOf(session: Session, position: number): View {
  if (position >= session.steps.length) return endView(session);
  const { study, steps } = session;
  const screen = findScreen(study, steps[position].screenKey);
  const saved = session.saved.at(position);
  const nextWithAudio = nextAudioPosition(steps, position);
  return {
    kind: 'step',
    position,
    stepCount: steps.length,
    type: screen.type,
    title: screen.title,
    content: screen.content,
    isTrial: isTrial(screen),
    training: screen.training,
    settings: screen.settings,
    sampleRate: study.sampleRate,
    hasReference: screen.reference !== null,
    audioUrls: audioUrls(session, position),
    nextAudioUrls: nextWithAudio < 0 ? [] : audioUrls(session, nextWithAudio),
    labels: steps[position].conditions.map((condition, slot) =>
      screen.showConditionNames ? condition : String(slot + 1),
    ),
    canGoBack: study.allowPrevious && position > 0,
    volume: lastVolume(session),
    version: saved?.version ?? 0,
    saved: saved
      ? { answer: saved.answer, comment: saved.comment, activity: saved.activity }
      : null,
  };
}
