import { matchLoudness, measureLevel, sitsOnGate } from '../audio/loudness.ts';
import { gainOfDb } from '../audio/gain.ts';
import { levelWarnings } from './level-warnings.ts';
import type { Stimulus } from './stimuli.ts';

/** Over a decay of 90 dB, this is half a percent of its T60. */
const nudgeDb = 0.45;
const maxRounds = 4;

/** Lets the sound fall a little faster, which moves its gating blocks and leaves its onset alone. */
function nudged(stimulus: Stimulus): Stimulus {
  const { sampleRate, channels } = stimulus.audio;
  const step = gainOfDb(-nudgeDb / channels[0].length);
  const audio = {
    sampleRate,
    channels: channels.map((samples) => samples.map((x, n) => x * step ** n)),
  };
  return { ...stimulus, audio, level: measureLevel(audio) };
}

/**
 * Gives all stimuli one loudness, such that any BS.1770 meter reads them alike. The warnings say
 * where a stimulus then differs from its reference in an octave band.
 */
export function matchStimuli(rendered: readonly Stimulus[]) {
  let stimuli = rendered;
  for (let round = 0; ; round++) {
    const { targetLufs, gains } = matchLoudness(stimuli.map(({ level }) => level));
    const onGate = stimuli.map(({ level }, index) => sitsOnGate(level, gains[index]));
    if (round === maxRounds || !onGate.includes(true)) {
      const matched = stimuli.map((stimulus, index) => ({ ...stimulus, gain: gains[index] }));
      return { targetLufs, matched, warnings: levelWarnings(matched) };
    }
    stimuli = stimuli.map((stimulus, index) => (onGate[index] ? nudged(stimulus) : stimulus));
  }
}
