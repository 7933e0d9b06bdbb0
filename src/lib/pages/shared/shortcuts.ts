// webMUSHRA's keys, and a few that a slider usually has.
import { moveLoopEdge, type LoopEdge } from './loop-edges.ts';
import type { PageState } from './page-state.svelte.ts';

/** Moves the rating of the stimulus being heard by a number of the scale's steps. */
export type Nudge = (steps: number) => void;

const stepsByKey = new Map([
  ...['j', 'ArrowUp'].map((key) => [key, 1] as const),
  ...['k', 'ArrowDown'].map((key) => [key, -1] as const),
  ...['J', 'PageUp'].map((key) => [key, 10] as const),
  ...['K', 'PageDown'].map((key) => [key, -10] as const),
  ['End', Infinity],
  ['Home', -Infinity],
]);

/** Whether the focused control needs the key itself. */
function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.matches('textarea, [type=text], [type=number], audio, video')) return true;
  if (key === ' ') return target.matches('button, summary, [type=checkbox], [type=radio]');
  return /^(Arrow|Page|Home|End)/.test(key) && target.matches('[data-own-keys], [type=radio]');
}

function actionFor(key: string, { playback, view, hasTimeline }: PageState, nudge?: Nudge) {
  const { player } = playback;
  if (!player) return undefined;
  const { selected, durationS } = player.state;
  const lastSound = view.audioUrls.length - 1;

  const play = (sound: number) => () => {
    const button = document.querySelector<HTMLButtonElement>(`[data-sound="${sound}"]`);
    if (button?.disabled) return;
    player.play(sound);
    // The focus follows, so that Space and a screen reader mean the same sound.
    button?.focus();
  };
  const moveEdge = (edge: LoopEdge, seconds: number) =>
    playback.settings.looping && hasTimeline
      ? () => moveLoopEdge(player, edge, seconds)
      : undefined;

  const steps = stepsByKey.get(key);
  if (steps) return nudge && playback.selectedSlot !== null ? () => nudge(steps) : undefined;
  if (/^[1-9]$/.test(key)) {
    return Number(key) <= view.labels.length ? play(playback.soundOf(Number(key) - 1)) : undefined;
  }
  switch (key) {
    case '0':
    case 'r':
    case 'R':
      return view.hasReference ? play(0) : undefined;
    case 'h':
    case 'ArrowLeft':
      return play(Math.max(0, (selected ?? 0) - 1));
    case 'l':
    case 'ArrowRight':
      return play(Math.min(lastSound, (selected ?? -1) + 1));
    case ' ':
      return () => playback.toggle(selected ?? 0);
    case 'Backspace':
      return () => player.stop();
    case 'a':
      return moveEdge('loopStart', player.positionS);
    case 'b':
      return moveEdge('loopEnd', player.positionS);
    case 'A':
      return moveEdge('loopStart', 0);
    case 'B':
      return moveEdge('loopEnd', durationS);
    default:
      return undefined;
  }
}

export function handleShortcut(event: KeyboardEvent, page: PageState, nudge?: Nudge): void {
  if (event.ctrlKey || event.metaKey || event.altKey || belongsToControl(event)) return;
  const action = actionFor(event.key, page, nudge);
  if (!action) return;
  event.preventDefault();
  action();
}
