// The sounds are measured by a plain Fourier sum, which shares no code with their synthesis.
import { mean, range } from 'd3';
import { describe, expect, test } from 'vitest';
import { methods, soundOf } from '../../src/lib/pages/headphone_check/methods.ts';
import { createRandom } from '../../stimuli-gen/random.ts';

const toDb = (power) => 10 * Math.log10(power);
const powerOf = (samples) => mean(samples, (x) => x * x);

/** The three intervals of a sound, each as its left channel, its right channel and their mix. */
function intervalsOf(method, answer, rate, seed = 1) {
  const { channels } = soundOf(methods[method], answer, rate, createRandom(seed));
  expect(channels.map(({ length }) => length / rate)).toEqual([4, 4]);
  for (const gapS of [1, 2.5]) {
    expect(powerOf(channels[1].subarray(gapS * rate, (gapS + 0.5) * rate))).toBe(0);
  }
  return [0, 1.5, 3].map((startS) => {
    const [left, right] = channels.map((all) => all.subarray(startS * rate, (startS + 1) * rate));
    return { left, right, mono: left.map((x, n) => (x + right[n]) / 2) };
  });
}

/** One second's component at a frequency, under a Hann window. */
function component(samples, hz) {
  let [re, im] = [0, 0];
  const turn = (2 * Math.PI) / samples.length;
  for (let n = 0; n < samples.length; n++) {
    const x = samples[n] * (1 - Math.cos(turn * n));
    re += x * Math.cos(turn * hz * n);
    im -= x * Math.sin(turn * hz * n);
  }
  return { power: (re * re + im * im) / samples.length, phase: Math.atan2(im, re) };
}

const bandDb = (samples, hz) => toDb(mean(hz, (one) => component(samples, one).power));
const phaseCosine = ({ left, right }, hz) =>
  Math.cos(component(left, hz).phase - component(right, hz).phase);

describe.each([44100, 48000])('at %i Hz', (rate) => {
  const band = range(570, 631, 2);

  test('Huggins pitch inverts 564 to 636 Hz in one ear of the answer, and nothing else', () => {
    const [first, second, target] = intervalsOf('huggins', 2, rate);
    for (const hz of [567, 580, 600, 620, 633]) expect(phaseCosine(target, hz)).toBeCloseTo(-1, 2);
    for (const hz of [100, 561, 639, 1200, 15000]) {
      expect(phaseCosine(target, hz)).toBeCloseTo(1, 2);
    }
    for (const { left, right } of [first, second])
      expect(powerOf(left.map((x, n) => x - right[n]))).toBe(0);
    expect(first.left[rate / 2]).not.toBe(second.left[rate / 2]);
  });

  test('either ear alone gets white noise of one level, whichever interval is the answer', () => {
    const intervals = intervalsOf('huggins', 0, rate);
    for (const { left, right } of intervals) {
      for (const ear of [left, right]) expect(toDb(powerOf(ear))).toBeCloseTo(-26, 0);
    }
    const { left, right } = intervals[0];
    expect(bandDb(right, band)).toBeCloseTo(bandDb(left, band), 1);
    // The mean of 31 powers scatters by 0.8 dB. The window adds 1.8 dB.
    for (const hz of [band, range(100, 2000, 61), range(8000, 16000, 260)]) {
      expect(Math.abs(bandDb(right, hz) - (-26 + 1.8))).toBeLessThan(2.5);
    }
  });

  test('a mono mix of Huggins pitch has a gap where the tone was, and the same level', () => {
    const [other, target] = intervalsOf('huggins', 1, rate);
    expect(bandDb(target.mono, band)).toBeLessThan(bandDb(other.mono, band) - 60);
    expect(Math.abs(toDb(powerOf(target.mono) / powerOf(other.mono)))).toBeLessThan(0.1);
  });

  test('the antiphase answer is 6 dB softer in each ear, and one other tone is inverted', () => {
    const [soft, ...others] = intervalsOf('antiphase', 0, rate);
    expect(phaseCosine(soft, 200)).toBeCloseTo(1, 6);
    expect(others.map((one) => Math.round(phaseCosine(one, 200))).sort()).toEqual([-1, 1]);
    for (const ear of others.flatMap(({ left, right }) => [left, right])) {
      expect(toDb(powerOf(ear) / powerOf(soft.left))).toBeCloseTo(6, 3);
      expect(bandDb(ear, [150, 250, 400, 600])).toBeLessThan(bandDb(ear, [200]) - 80);
      // A raised-cosine ramp of 100 ms keeps 3/8 of the power.
      const steady = powerOf(ear.subarray(0.1 * rate, 0.9 * rate));
      for (const ramp of [ear.subarray(0, 0.1 * rate), ear.subarray(0.9 * rate)]) {
        expect(powerOf(ramp) / steady).toBeCloseTo(3 / 8, 2);
      }
    }
  });
});

test('in a mono mix of the antiphase tones, the quietest is never the answer', () => {
  for (const seed of range(12)) {
    const powers = intervalsOf('antiphase', seed % 3, 8000, seed).map(({ mono }) => powerOf(mono));
    expect(Math.min(...powers)).toBe(0);
    expect(powers[seed % 3]).toBeGreaterThan(0);
  }
});
