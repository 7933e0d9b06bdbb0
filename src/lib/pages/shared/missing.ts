import { fill } from '../../texts/fill.ts';
import type { PageState } from './page-state.svelte.ts';

/** The sentence with the names for which `isMissing` holds, or nothing if there are none. */
export function sentenceAbout(
  sentence: string,
  names: readonly string[],
  isMissing: (index: number) => boolean,
): string[] {
  const missing = names.filter((_, index) => isMissing(index));
  return missing.length > 0 ? [fill(sentence, { names: missing.join(', ') })] : [];
}

export function missingPlays(page: PageState, labels: readonly string[]): string[] {
  const { playback, texts, view } = page;
  return [
    ...(view.hasReference && !playback.wasPlayed(0) ? [texts.mustHearReference] : []),
    ...sentenceAbout(texts.mustHear, labels, (slot) => !playback.wasPlayed(playback.soundOf(slot))),
  ];
}

export function missingVolume({ playback, texts }: PageState): string[] {
  return playback.settings.adjustVolume && playback.volume === 0 ? [texts.mustRaiseVolume] : [];
}
