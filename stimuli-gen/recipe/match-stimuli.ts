import { matchLoudness, measureLevel, sitsOnGate } from '../audio/loudness.ts';
import type { Stimulus } from './stimuli.ts';

const nudgeS = 0.005;
const maxRounds = 6;

/** Starts the sound a little later, which moves its gating blocks, at the cost of its faded end. */
function nudged(stimulus: Stimulus): Stimulus {
  const { sampleRate, channels } = stimulus.audio;
  const shift = Math.round(nudgeS * sampleRate);
  const later = channels.map((samples) => samples.slice().copyWithin(shift, 0).fill(0, 0, shift));
  const audio = { sampleRate, channels: later };
  return { ...stimulus, audio, level: measureLevel(audio) };
}

/** Gives all stimuli one loudness, such that any BS.1770 meter reads them alike. */
export function matchStimuli(rendered: readonly Stimulus[]) {
  let stimuli = rendered;
  for (let round = 0; ; round++) {
    const { targetLufs, gains } = matchLoudness(stimuli.map(({ level }) => level));
    const onGate = stimuli.map(({ level }, index) => sitsOnGate(level, gains[index]));
    if (round === maxRounds || !onGate.includes(true)) {
      return {
        targetLufs,
        matched: stimuli.map((stimulus, index) => ({ ...stimulus, gain: gains[index] })),
      };
    }
    stimuli = stimuli.map((stimulus, index) => (onGate[index] ? nudged(stimulus) : stimulus));
  }
}
