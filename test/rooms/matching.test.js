import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeAudio } from '../../stimuli-gen/audio/decode.ts';
import { bandCentresHz } from '../../stimuli-gen/audio/octave-bands.ts';
import { measureRoom } from '../../stimuli-gen/measure/room/measure-room.ts';
import { attenuationDesigner } from '../../stimuli-gen/reverb/attenuation.ts';
import { sectionBiquads } from '../../stimuli-gen/audio/equalizer.ts';
import { matchWarnings } from '../../stimuli-gen/reverb/match.ts';
import { designReverb } from '../../stimuli-gen/reverb/reverb.ts';
import { roomDecay } from '../../stimuli-gen/reverb/room-decay.ts';
import { parseNetwork } from '../../stimuli-gen/network/network-file.ts';
import { reverberate } from '../../stimuli-gen/network/kernel/reverberate.ts';
import { referenceData, testWithReferenceData } from '../support/folders.js';
import { airyRoom, denseNetwork, energyOf, paperHall } from '../support/reverbs.js';
import { meterBand } from './meter.js';

/** The gain in dB of the very coefficients that are rendered with, not of the design's model. */
function gainOf(equalizer, sampleRate) {
  const biquads = sectionBiquads(equalizer, sampleRate);
  return (hz) => {
    const angle = (2 * Math.PI * hz) / sampleRate;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const power = (p, q, r) => ((p + r) * cos + q) ** 2 + ((p - r) * sin) ** 2;
    let ratio = 1;
    for (const { b0, b1, b2, a1, a2 } of biquads) ratio *= power(b0, b1, b2) / power(1, a1, a2);
    return equalizer.gainDb + 10 * Math.log10(ratio);
  };
}

function expectMatch(network, decay) {
  const reverb = designReverb(network, decay);
  const lastLine = network.delays.length - 1;
  const delay = network.delays[lastLine] + (network.feedback.delays?.[0][lastLine] ?? 0);
  const gainAt = gainOf(reverb.attenuation[0][lastLine], 48_000);
  bandCentresHz.forEach((hz, band) => {
    const designedT60 = (-60 * delay) / 48_000 / gainAt(hz);
    expect(Math.abs(designedT60 / decay.t60[band] - 1), `designed, ${hz} Hz`).toBeLessThan(0.03);
  });

  const { bands } = measureRoom({ sampleRate: 48_000, channels: [reverberate(reverb, 192_000)] });
  const whiteDb = (hz) => bands[4].levelDb + 10 * Math.log10(hz / 1000);
  for (const [band, { hz, t60, levelDb }] of [...bands.entries()].slice(2)) {
    expect(Math.abs(t60 / decay.t60[band] - 1), `measured, ${hz} Hz`).toBeLessThan(0.1);
    expect(Math.abs(levelDb - (decay.levelsDb?.[band] ?? whiteDb(hz)))).toBeLessThan(1.5);
  }
  expect(matchWarnings(reverb.match)).toEqual([]);
}

test.each(['orthogonal', 'householder', 'scattering'])(
  "%s feedback meets the paper's hall within 3 percent by design, and 10 percent and 1.5 dB as measured",
  (type) => expectMatch(denseNetwork(type), { t60: paperHall }),
);

test('a hall whose T60 halves in its top octave is matched as well, levels included', () => {
  const [t60, levelsDb] = [
    [1.9, 1.9, 2.1, 2.6, 2.6, 2.1, 1.6, 0.85],
    [-45, -36, -32, -31, -33, -32, -32, -31],
  ];
  expectMatch(denseNetwork('orthogonal'), { t60, levelsDb });
});

testWithReferenceData("the authors' networks match a measured hall", async () => {
  const hall = await decodeAudio(readFileSync(referenceData('rooms', 'medium_hall.wav')));
  const { decay } = roomDecay(measureRoom(hall));
  for (const name of ['listening-n8', 'listening-n4-householder', 'random-n4-scattering']) {
    const content = readFileSync(referenceData('networks', `${name}.json`), 'utf8');
    expectMatch(parseNetwork(JSON.parse(content)), decay);
  }
});

function expectTopOctave(network, room, noiseS) {
  const reverb = designReverb(network, roomDecay(measureRoom(room)).decay);
  const response = { sampleRate: 48_000, channels: [reverberate(reverb, 48_000)] };
  const [wanted, found] = [
    meterBand(room, [11_200, 20_000], noiseS),
    meterBand(response, [11_200, 20_000]),
  ];
  expect(Math.abs(found.t30 / wanted.t30 - 1)).toBeLessThan(0.15);
  expect(Math.abs(found.lateDb - wanted.lateDb)).toBeLessThan(3);
}

test.each(['orthogonal', 'scattering'])(
  "%s feedback follows the air's absorption up to 20 kHz, within 15 percent and 3 dB by another meter",
  (type) => expectTopOctave(denseNetwork(type), airyRoom()),
);

testWithReferenceData('the top octave of real rooms is matched as well', async () => {
  const network = parseNetwork(
    JSON.parse(readFileSync(referenceData('networks', 'listening-n6.json'), 'utf8')),
  );
  for (const [name, noiseS] of [
    ['living_room_1', [0.3, 0.8]],
    ['medium_hall', [0.9, 1.2]],
    ['meetingroom_to_hallway_290cm', [0.5, 1.3]],
  ]) {
    expectTopOctave(
      network,
      await decodeAudio(readFileSync(referenceData('rooms', `${name}.wav`))),
      noiseS,
    );
  }
});

test('a long hall whose T60 halves in each band from 4 kHz is followed too', () => {
  const t60 = [4, 4, 4, 3.7, 3.3, 2.5, 1.6, 0.7, 0.35, 0.24, 0.18];
  const levelsDb = [-52, -49, -46, -43, -40, -38, -36, -38, -47, -49, -53];
  const { match } = designReverb(denseNetwork('orthogonal'), { t60, levelsDb });
  expect(Math.abs(match[7].measuredT60 / t60[7] - 1)).toBeLessThan(0.1);
});

test('a network at 32 kHz is matched in the bands that it has', () => {
  const network = denseNetwork('orthogonal', undefined, 32_000);
  const { match } = designReverb(network, roomDecay(measureRoom(airyRoom())).decay);
  expect(match.at(-1).hz).toBe(12_500);
  expect(matchWarnings(match)).toEqual([]);
});

test('no attenuation filter reaches 0 dB at any frequency, whatever its target', () => {
  const t60 = fc.oneof(
    fc.constantFrom(0.1, 20),
    fc.integer({ min: 0, max: 1000 }).map((step) => 0.1 * 200 ** (step / 1000)),
  );
  const targets = fc
    .constantFrom(8, 11)
    .chain((bands) => fc.array(t60, { minLength: bands, maxLength: bands }));
  const rates = fc.constantFrom(44_100, 48_000, 88_200, 96_000);
  const delays = fc.tuple(fc.integer({ min: 1, max: 500 }), fc.integer({ min: 500, max: 20_000 }));
  const property = fc.property(targets, rates, delays, (t60, sampleRate, lengths) => {
    const logSweep = Array.from(
      { length: 3000 },
      (_, step) => (sampleRate / 2) * 2 ** (-step / 200),
    );
    for (const equalizer of lengths.map(attenuationDesigner({ t60 }, sampleRate))) {
      expect(Math.max(...[0, ...logSweep].map(gainOf(equalizer, sampleRate)))).toBeLessThan(0);
      const isStable = ({ a1, a2 }) => Math.abs(a2) < 1 && Math.abs(a1) < 1 + a2;
      expect(sectionBiquads(equalizer, sampleRate).every(isStable)).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a target that cannot be met is approached with a warning, and still dies away', () => {
  const reverb = designReverb(denseNetwork('orthogonal'), {
    t60: [0.1, 3, 0.1, 3, 0.1, 3, 0.1, 3],
  });
  expect(matchWarnings(reverb.match)[0]).toMatch(
    /T60 cannot be met and is approached: .* s for 0\.10 s at 1 kHz/,
  );
  const [fast, slow] = reverb.match.slice(4).map(({ designedT60 }) => designedT60);
  expect(slow).toBeGreaterThan(10 * fast);
  const response = reverberate(reverb, 240_000);
  expect(energyOf(response.subarray(192_000)) / energyOf(response)).toBeLessThan(1e-5);
});

test('a decay that is over within a few echoes is not colored by its tone filter', () => {
  const network = denseNetwork('orthogonal', [1499, 1889, 2381, 2999]);
  const { tone } = designReverb(network, { t60: Array(8).fill(0.1) });
  const gainsDb = bandCentresHz.map(gainOf(tone, 48_000));
  expect(Math.max(...gainsDb.map(Math.abs))).toBeLessThan(3);
});
