import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decodeAudio } from '../../stimuli-gen/audio/decode.ts';
import { reverberate } from '../../stimuli-gen/network/kernel/reverberate.ts';
import {
  defaultEarlyS,
  designReverb,
  earlySoundsOf,
  earlyWarnings,
  withEarlySound,
} from '../../stimuli-gen/reverb/index.ts';
import { referenceData, testWithReferenceData } from '../support/folders.js';
import { denseNetwork, largestDifference, syntheticRoom } from '../support/reverbs.js';
import { meterBand } from './meter.js';

const network = denseNetwork('orthogonal');
const room = syntheticRoom({
  slopes: [
    [0.2, 0.05],
    [0.9, 0.02],
  ],
  seconds: 1.2,
  silenceS: 0.02,
  noise: 1e-5,
});
room.channels[0][960] = 1;

function joined(audio, seconds = defaultEarlyS(audio)) {
  const [early] = earlySoundsOf(audio, 48_000, seconds);
  const response = withEarlySound(
    reverberate(designReverb(network, early.lateDecay), 96_000),
    early,
  );
  return { response, warnings: earlyWarnings(response, early) };
}

function expectClarityAndEdt(audio, noiseS) {
  const { response, warnings } = joined(audio);
  for (const hz of [500, 1000, 2000, 4000, 8000]) {
    const edges = [hz * Math.SQRT1_2, hz * Math.SQRT2];
    const wanted = meterBand(audio, edges, noiseS);
    const found = meterBand({ sampleRate: 48_000, channels: [response] }, edges);
    expect(Math.abs(found.c50Db - wanted.c50Db), `C50, ${hz} Hz`).toBeLessThan(1);
    expect(Math.abs(found.edt / wanted.edt - 1), `EDT, ${hz} Hz`).toBeLessThan(0.1);
  }
  expect(warnings).toEqual([]);
}

test("with a room's early sound, C50 is within 1 dB and EDT within 10 percent by another meter", () =>
  expectClarityAndEdt(room));

testWithReferenceData('so they are in real rooms', async () => {
  for (const [name, noiseS] of [['medium_hall'], ['meetingroom_to_hallway_290cm', [1.1, 1.35]]]) {
    const { sampleRate, channels } = await decodeAudio(
      readFileSync(referenceData('rooms', `${name}.wav`)),
    );
    expectClarityAndEdt({ sampleRate, channels: channels.slice(0, 1) }, noiseS);
  }
});

test('the early part is the room itself from 1 ms before its direct sound, and a short one is warned of', () => {
  const { response, warnings } = joined(room, 0.015);
  expect(
    largestDifference(response.subarray(0, 500), room.channels[0].subarray(912, 1412)),
  ).toBeLessThan(1e-5);
  expect(warnings).toEqual([
    expect.stringMatching(/misses the room's .* A longer early part helps/),
  ]);
});

test('an early part that leaves no tail is refused', () => {
  expect(() => earlySoundsOf(syntheticRoom({ slopes: [[0.3, 0.1]] }), 48_000, 0.5)).toThrow(
    /died away within 500 ms/,
  );
});
