import { expect, test } from 'vitest';
import { amplify, peakOf } from '../../stimuli-gen/audio/gain.ts';
import {
  integratedLoudness,
  matchLoudness,
  measureLevel,
  sitsOnGate,
} from '../../stimuli-gen/audio/loudness.ts';
import { matchStimuli } from '../../stimuli-gen/recipe/match-stimuli.ts';

const sine = (hz, t) => Math.sin(2 * Math.PI * hz * t);

function sound(waves, { sampleRate = 48_000, seconds = 4 } = {}) {
  const sample = (wave) =>
    new Float32Array(seconds * sampleRate).map((_, n) => wave(n / sampleRate));
  return { sampleRate, channels: waves.map(sample) };
}

function decayingTone(t60) {
  return sound([(t) => sine(1000, t) * 1000 ** (-t / t60)], { seconds: 2 });
}

test('a full-scale sine of 997 Hz in one channel has −3.01 LUFS, as the standard says', () => {
  expect(integratedLoudness(sound([(t) => sine(997, t)]))).toBeCloseTo(-3.01, 2);
});

// ffmpeg -f lavfi -i "aevalsrc=WAVES:s=RATE:d=4" -af ebur128=metadata=1,ametadata=print -f null -
test.each([
  ['bass', [(t) => 0.5 * sine(60, t) + 0.1 * sine(5000, t)], -11.841, -11.851],
  ['a decay', [(t) => 0.5 * Math.exp(-3.4 * t) * (sine(300, t) + sine(3000, t))], -14.488, -14.498],
  [
    'stereo with gated parts',
    [(t) => 0.2 * sine(1000, t) * (t < 1 ? 1 : 0.1), (t) => (t < 2 ? 0.3 * sine(12_000, t) : 0)],
    -10.057,
    -10.062,
  ],
])("the loudness of %s is within 0.02 LU of ffmpeg's", (_, waves, at44100, at48000) => {
  expect(Math.abs(integratedLoudness(sound(waves, { sampleRate: 44_100 })) - at44100)).toBeLessThan(
    0.02,
  );
  expect(Math.abs(integratedLoudness(sound(waves)) - at48000)).toBeLessThan(0.02);
});

test('silence has no loudness, and matching leaves it alone', () => {
  const silence = sound([() => 0], { seconds: 1 });
  expect(integratedLoudness(silence)).toBe(-Infinity);
  expect(matchLoudness([measureLevel(silence)])).toEqual({ targetLufs: -23, gains: [1] });
});

test('matching reaches the wanted loudness, even from below the gate or from a short sound', () => {
  const sounds = [
    decayingTone(2),
    amplify(decayingTone(1), 1e-5),
    sound([(t) => sine(500, t)], { seconds: 0.25 }),
  ];
  const { targetLufs, gains } = matchLoudness(sounds.map(measureLevel), -30);
  expect(targetLufs).toBe(-30);
  sounds.forEach((audio, index) =>
    expect(integratedLoudness(amplify(audio, gains[index]))).toBeCloseTo(-30, 3),
  );
});

test('the common loudness sinks until the highest peak is at −1 dBFS', () => {
  const sounds = [decayingTone(2), sound([(t) => (t === 0.5 ? 1 : 0)], { seconds: 1 })];
  const { targetLufs, gains } = matchLoudness(sounds.map(measureLevel));
  const matched = sounds.map((audio, index) => amplify(audio, gains[index]));
  const peakDb = 20 * Math.log10(Math.max(...matched.map(peakOf)));
  expect(peakDb).toBeLessThanOrEqual(-1);
  expect(peakDb).toBeGreaterThan(-1.01);
  matched.forEach((audio) => expect(integratedLoudness(audio)).toBeCloseTo(targetLufs, 3));
});

test('a stimulus with a block on a gate, which meters would read differently, is moved off it', () => {
  const stimulusOf = (audio) => ({ file: 'tone.wav', audio, level: measureLevel(audio) });
  const isOnGate = ({ level }) => sitsOnGate(level, matchLoudness([level]).gains[0]);
  let t60 = 1.8;
  while (!isOnGate(stimulusOf(decayingTone(t60)))) t60 += 0.01;
  const {
    matched: [{ level, gain, audio }],
  } = matchStimuli([stimulusOf(decayingTone(t60))]);
  expect(sitsOnGate(level, gain)).toBe(false);
  expect(integratedLoudness(amplify(audio, gain))).toBeCloseTo(-23, 3);
});
