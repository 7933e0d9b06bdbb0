import { encodeWav } from '../../../stimuli-gen/audio/index.ts';
import type { Screen, Signal } from '../contract/screen.ts';
import { pageTypeOf } from '../pages/index.ts';
import { AudioCache } from './audio/audio-cache.ts';

/**
 * Gives a screen the sounds that its page type makes itself. They are made at the rate that the
 * study's files have settled, so that adding such a page resamples nothing.
 */
export async function withSynthesized(
  screen: Screen,
  sampleRate: number,
  cacheFolder: string,
): Promise<Screen> {
  const sounds = pageTypeOf(screen).check?.synthesize(screen.settings, sampleRate);
  if (!sounds) return screen;
  const stimuli: Signal[] = [];
  for (const { condition, audio } of sounds) {
    const sha256 = await new AudioCache(cacheFolder).storeWav(encodeWav(audio));
    const seconds = audio.channels[0].length / sampleRate;
    stimuli.push({ condition, file: '', sha256, sourceSha256: sha256, gainDb: 0, seconds });
  }
  return { ...screen, stimuli };
}
