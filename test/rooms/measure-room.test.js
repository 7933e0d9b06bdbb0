import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { linearRegression, sum } from 'simple-statistics';
import { expect, test } from 'vitest';
import { decodeAudio } from '../../stimuli-gen/audio/decode.ts';
import { measureRoom } from '../../stimuli-gen/measure/room/measure-room.ts';
import { roomDecay } from '../../stimuli-gen/reverb/room-decay.ts';
import { colorless } from '../support/cli.js';
import { referenceData, testWithReferenceData } from '../support/folders.js';
import { folderWith, syntheticRoom } from '../support/reverbs.js';

const noiseAt = (db) => 0.2 * 10 ** (db / 20);
const mono = (samples) => ({ sampleRate: 48_000, channels: [samples] });
const wave = (seconds, at) =>
  mono(new Float32Array(seconds * 48_000).map((_, n) => at(n / 48_000)));

function expectT60s(bands, expected, tolerance) {
  bands.forEach(({ hz, t60 }, band) => {
    expect(Math.abs(t60 / (expected[band] ?? expected) - 1), `${hz} Hz`).toBeLessThan(tolerance);
  });
}

async function referenceRoom(name) {
  return measureRoom(await decodeAudio(readFileSync(referenceData('rooms', `${name}.wav`))));
}

test.each([
  [2, 48_000, 1],
  [1, 44_100, 2],
  [1.5, 96_000, 2],
])(
  'a T60 of %f s at %i Hz in %i channels, after silence and over noise at −50 dB, is found within 5 percent from 250 Hz',
  (t60, sampleRate, channels) => {
    const settings = {
      slopes: [[t60, 0.2]],
      seconds: 1.5 * t60 + 0.3,
      silenceS: 0.3,
      noise: noiseAt(-50),
    };
    const { bands, onsetS } = measureRoom(syntheticRoom({ ...settings, sampleRate, channels }));
    expect(onsetS).toBeCloseTo(0.3, 3);
    expectT60s(bands.slice(2), t60, 0.05);
    for (const { hz, levelDb, warning } of bands.slice(3)) {
      const shareOfPower = hz / Math.SQRT2 / (sampleRate / 2);
      expect(Math.abs(levelDb - 10 * Math.log10(0.2 ** 2 * shareOfPower))).toBeLessThan(1);
      expect(warning).toBeNull();
    }
  },
);

test('a DC offset, a silent channel, a faded end and zeros after it do not change the result', () => {
  const [samples] = syntheticRoom({ seconds: 3, silenceS: 0.1, noise: noiseAt(-50) }).channels;
  const plain = measureRoom(mono(samples)).bands.map(({ t60 }) => t60);
  const padded = new Float32Array(2 * samples.length);
  padded.set(samples.map((value, n) => value * Math.min(1, (samples.length - n) / 24_000)));
  expectT60s(measureRoom(mono(samples.map((value) => value + 0.1))).bands, plain, 0.001);
  expectT60s(
    measureRoom({ sampleRate: 48_000, channels: [padded.map(() => 0), padded] }).bands,
    plain,
    0.01,
  );
});

const cosineFade = (from, to) => (x, t) =>
  x * Math.cos((Math.PI / 2) * Math.min(1, Math.max(0, (t - from) / (to - from)))) ** 2;

test.each([
  ['faded over its last second', cosineFade(2, 3)],
  ['faded over all its noise', (x, t) => x * Math.min(1, (3 - t) / 2)],
  ['faded exponentially', (x, t) => x * Math.min(1, 1000 ** (1.5 - t))],
  ['gated down to dither', (x, t) => (t < 1.1 ? x : x / 100)],
  ['passed through an expander', (x, t) => (t < 1.4 ? x : x / 10)],
  ['denoised', (x, t) => x * Math.max(0.03, 1 / Math.hypot(1, 0.01 * 1000 ** t))],
  ['faded and normalised', (x, t) => 1.3 * cosineFade(1.5, 3)(x, t)],
])('a noisy response that was %s keeps its T60 in every band', (_, edit) => {
  const [samples] = syntheticRoom({ seconds: 3, noise: noiseAt(-40) }).channels;
  const { bands, highBands } = measureRoom(mono(samples.map((x, n) => edit(x, n / 48_000))));
  expectT60s(bands, 1, 0.2);
  expectT60s([...bands.slice(3), ...highBands], 1, 0.06);
});

test('a response that was trimmed and faded in mid-decay is not credited with the depth of the fade', () => {
  const [samples] = syntheticRoom({ slopes: [[2, 0.2]], seconds: 1.1 }).channels;
  const { bands } = measureRoom(mono(samples.map((x, n) => cosineFade(0.8, 1.1)(x, n / 48_000))));
  expectT60s(bands.slice(3), 2, 0.1);
  expect(
    bands.slice(3).map(({ t60From, t30, reliable }) => [t60From !== 'T30', t30, reliable]),
  ).toEqual(Array(5).fill([true, null, false]));
});

test('EDT, T20, T30 and C50 of a room with a knee are those of its exact decay curve', () => {
  const slopes = [
    [0.4, 0.2],
    [2, 0.02],
  ];
  const energyAfter = (t) =>
    sum(slopes.map(([t60, start]) => start ** 2 * t60 * 1e-6 ** (t / t60)));
  const curve = Array.from({ length: 3000 }, (_, ms) => [
    ms / 1000,
    10 * Math.log10(energyAfter(ms / 1000) / energyAfter(0)),
  ]);
  const time = (from, to) =>
    -60 / linearRegression(curve.filter(([, db]) => db <= -from && db >= -to)).m;

  const band = measureRoom(syntheticRoom({ slopes, seconds: 3 })).bands[7];
  expect(band).toMatchObject({ t60From: 'T30', t60: band.t30 });
  expect(band.edt / time(0, 10)).toBeCloseTo(1, 1);
  expect(band.t20 / time(5, 25)).toBeCloseTo(1, 1);
  expect(band.t30 / time(5, 35)).toBeCloseTo(1, 1);
  expect(band.c50Db).toBeCloseTo(10 * Math.log10(energyAfter(0) / energyAfter(0.05) - 1), 0);
});

test('a band with little range above the noise, or cut short, is called unreliable', () => {
  for (const settings of [{ noise: noiseAt(-26) }, { slopes: [[4, 0.2]] }]) {
    const { bands } = measureRoom(syntheticRoom(settings));
    expect(bands.slice(3).map(({ reliable }) => reliable)).toEqual(Array(5).fill(false));
    expect(bands[5].warning).toMatch(/^unreliable: it falls only 2\d dB/);
    expectT60s(bands.slice(4), settings.slopes ? 4 : 1, 0.1);
  }
});

test('a fast decay that gives way to a slow one is said to have two slopes', () => {
  const { bands } = measureRoom(
    syntheticRoom({
      slopes: [
        [0.4, 0.2],
        [2, 0.008],
      ],
      seconds: 3,
    }),
  );
  for (const { twoSlopes, warning } of bands.slice(3)) {
    expect(twoSlopes.lateT60).toBeGreaterThan(2 * twoSlopes.earlyT60);
    expect(warning).toMatch(/two slopes/);
  }
});

test('a band beyond the sample rate has no value, and matching borrows its neighbour', () => {
  const room = measureRoom(syntheticRoom({ sampleRate: 16_000 }));
  expect(room.bands[7]).toMatchObject({ t60: null, reliable: false });
  const { decay, warnings } = roomDecay(room);
  expect(decay.t60[7]).toBe(room.bands[6].t60);
  expect(warnings).toEqual([
    expect.stringMatching(/^8 kHz: the sample rate is too low/),
    expect.stringMatching(/^12.5 kHz: .* 12 dB lower/),
  ]);
});

const burst = syntheticRoom({ slopes: [[0.5, 0.2]], seconds: 0.6 }).channels[0];

test.each([
  ['silence', wave(1, () => 0), /this is silence/],
  ['a bare click', wave(1, (t) => (t === 0.5 ? 1 : 0)), /no reverberation/],
  ['a constant', wave(1, () => 0.5), /no impulse response/],
  ['steady noise', syntheticRoom({ slopes: [], noise: 0.1 }), /does not die away/],
  ['a steady tone', wave(2, (t) => Math.sin(2800 * t)), /no impulse response/],
  ['a plucked tone', wave(2, (t) => Math.sin(2800 * t) * Math.exp(-5 * t)), /no impulse response/],
  ['a sweep', wave(3, (t) => Math.sin(60 * Math.exp(2.2 * t))), /no impulse response/],
  [
    'a drum loop',
    mono(Float32Array.from([...burst, ...burst, ...burst])),
    /grows loud again at 0.6 s/,
  ],
  [
    'noise that stops',
    mono(
      syntheticRoom({ slopes: [[100, 0.2]], seconds: 1 }).channels[0].map(
        (x, n) => x * Math.min(1, 1000 ** (8 - n / 4800)),
      ),
    ),
    /holds its level and then stops/,
  ],
  ['a reversed decay', mono(burst.toReversed()), /no impulse response/],
])('%s is refused', (_, audio, message) => {
  expect(() => measureRoom(audio)).toThrow(message);
});

test('any piece of a response, however altered, gives finite bands or a clear refusal', () => {
  const place = fc.nat(burst.length);
  const edits = fc.array(fc.tuple(place, place, fc.constantFrom(0, 1e-30, 1, -1, 1e30)), {
    maxLength: 3,
  });
  const property = fc.property(place, place, edits, (from, length, fills) => {
    const samples = burst.slice();
    for (const [start, count, value] of fills) samples.fill(value, start, start + count);
    try {
      const { decay } = roomDecay(measureRoom(mono(samples.slice(from, from + length))));
      expect([...decay.t60, ...decay.levelsDb].every(Number.isFinite)).toBe(true);
    } catch (error) {
      expect(error.name, error.stack).toBe('InputError');
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

testWithReferenceData('real rooms measure as others have measured them', async () => {
  const hall = await referenceRoom('medium_hall');
  expectT60s(hall.bands.slice(1), [1.89, 2.07, 2.49, 2.54, 2.09, 1.51, 0.83], 0.05);
  expect(hall.bands.filter(({ warning }) => warning)).toEqual([]);

  const livingRoom = await referenceRoom('living_room_1');
  expectT60s(livingRoom.bands.slice(3), [0.259, 0.227, 0.211, 0.204, 0.181], 0.05);
  expect(livingRoom.bands.slice(3).every(({ twoSlopes }) => twoSlopes)).toBe(true);

  const hallway = await referenceRoom('meetingroom_to_hallway_290cm');
  expect(hallway.bands.some(({ twoSlopes }) => twoSlopes)).toBe(true);
});

test('measure prints a row for each band, and --report draws each decay', async () => {
  const path = folderWith({ 'room.wav': syntheticRoom() });
  const { stdout } = await colorless(['measure', path('room.wav'), '--report', path('report')]);
  expect(stdout.split('\n\n')[0].split('\n')).toHaveLength(12);
  expect(stdout).toMatch(/^Predicted +9\d of 100.*no listening test/ms);
  expect(stdout).toMatch(/^ +8 kHz +(0\.99|1\.0[01]) +whole slope /m);
  expect(readFileSync(path('report', 'report.html'), 'utf8').match(/<svg/g)).toHaveLength(13);
});
