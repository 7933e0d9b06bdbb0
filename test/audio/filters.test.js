import { expect, test } from 'vitest';
import { lowPassAnchor } from '../../stimuli-gen/audio/anchor.ts';
import { resample } from '../../stimuli-gen/audio/resample.ts';

const db = (ratio) => 20 * Math.log10(Math.abs(ratio));

function sine(hz, sampleRate, frames) {
  return Float32Array.from({ length: frames }, (_, n) =>
    Math.sin((2 * Math.PI * hz * n) / sampleRate + 1),
  );
}

/** The largest difference, away from the ends, where a sine starts and stops abruptly. */
function errorDb(actual, ideal) {
  const margin = Math.floor(actual.length / 4);
  return db(
    Math.max(...actual.map((sample, n) => Math.abs(sample - ideal[n])).subarray(margin, -margin)),
  );
}

const usualRates = [8000, 11025, 16000, 22050, 24000, 32000, 44100, 48000, 88200, 96000, 192000];
const anchors = usualRates.flatMap((rate) =>
  rate < 16000
    ? [[3500, rate]]
    : [
        [3500, rate],
        [7000, rate],
      ],
);

test.each(anchors)(
  "the %i Hz anchor meets the standard's mask without delay at %i Hz",
  (cutoffHz, sampleRate) => {
    const middle = Math.ceil(0.004 * sampleRate);
    const impulse = new Float32Array(2 * middle + 1);
    impulse[middle] = 1;
    const [response] = lowPassAnchor({ sampleRate, channels: [impulse] }, cutoffHz).channels;
    expect(response).toHaveLength(impulse.length);
    expect(response.every((tap, n) => Math.abs(tap - response.at(-1 - n)) < 1e-7)).toBe(true);
    expect(Math.abs(response[0])).toBeLessThan(1e-12);

    const gainDb = (hz) =>
      db(
        response.reduce(
          (sum, tap, n) => sum + tap * Math.cos((2 * Math.PI * hz * (n - middle)) / sampleRate),
          0,
        ),
      );
    const band = (fromHz, toHz) => {
      const [low, high] = [fromHz, toHz].map((hz) =>
        Math.min(sampleRate / 2, (hz * cutoffHz) / 3500),
      );
      return Array.from({ length: 301 }, (_, step) =>
        gainDb(low + (high - low) * (step / 300) ** 2),
      );
    };
    expect(Math.max(...band(3500, 0).map(Math.abs))).toBeLessThan(0.1);
    // The mask asks for 25 dB at 4 kHz and 50 dB at 4.5 kHz.
    expect(Math.max(...band(4000, Infinity))).toBeLessThan(-50);
  },
);

test.each([
  [44100, 48000],
  [48000, 44100],
  [16000, 48000],
  [96000, 48000],
  [22050, 96000],
  [8001, 8000],
])('from %i to %i Hz a sine keeps its level and phase to within −110 dB', (from, to) => {
  for (const share of [0.01, 0.5, 0.905]) {
    const hz = (share * Math.min(from, to)) / 2;
    const input = sine(hz, from, Math.round(from / 10));
    const { sampleRate, channels } = resample({ sampleRate: from, channels: [input] }, to);
    expect([sampleRate, channels[0].length]).toEqual([to, to / 10]);
    expect(errorDb(channels[0], sine(hz, to, to / 10))).toBeLessThan(-110);
  }
});

test('what lies above the new Nyquist frequency is removed, not folded down', () => {
  for (const hz of [22060, 23000, 40000]) {
    const [output] = resample(
      { sampleRate: 96000, channels: [sine(hz, 96000, 9600)] },
      44100,
    ).channels;
    expect(errorDb(output, new Float32Array(output.length))).toBeLessThan(-110);
  }
});

test('audio that is at the wanted rate is not touched', () => {
  const audio = { sampleRate: 48000, channels: [sine(1000, 48000, 10)] };
  expect(resample(audio, 48000)).toBe(audio);
});
