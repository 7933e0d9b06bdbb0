import { z } from 'zod';
import { encodeWav } from '../../../stimuli-gen/audio/index.ts';
import type { Screen, Signal } from '../contract/screen.ts';
import { pageTypeOf } from '../pages/index.ts';
import { AudioCache } from './audio/audio-cache.ts';

/** Raise this version whenever a check would make other samples. */
const synthesisVersion = 1;
const madeSchema = z.object({ sha256: z.string(), seconds: z.number() });

/**
 * Gives a screen the sounds that its page type makes itself. They are made at the rate that the
 * study's files have settled, so that adding such a page resamples nothing.
 */
export async function withSynthesized(
  screen: Screen,
  sampleRate: number,
  cacheFolder: string,
): Promise<Screen> {
  const { check } = pageTypeOf(screen);
  if (!check) return screen;
  const cache = new AudioCache(cacheFolder);
  const stimuli: Signal[] = [];
  for (const condition of check.conditions(screen.settings)) {
    const question = [synthesisVersion, check.name(screen.settings), condition, sampleRate];
    let made = cache.recall(question, madeSchema);
    if (!made || !(await cache.holdsWav(made.sha256))) {
      const audio = check.synthesize(screen.settings, condition, sampleRate);
      const sha256 = await cache.storeWav(encodeWav(audio));
      made = cache.remember(question, { sha256, seconds: audio.channels[0].length / sampleRate });
    }
    stimuli.push({ condition, file: '', ...made, sourceSha256: made.sha256, gainDb: 0 });
  }
  return { ...screen, stimuli };
}
