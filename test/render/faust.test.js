// Compiles the exports in single precision, as plug-ins are. export.test.js needs no compiler.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { gainOfDb } from '../../stimuli-gen/audio/gain.ts';
import { shifted } from '../../stimuli-gen/audio/shift.ts';
import { reverberate } from '../../stimuli-gen/network/kernel/reverberate.ts';
import {
  designReverb,
  designStereo,
  levellingGainDb,
  toFaust,
} from '../../stimuli-gen/reverb/index.ts';
import { meterBand } from '../rooms/meter.js';
import {
  denseNetwork,
  diffusedNetwork,
  energyOf,
  folderWith,
  inputFirstNetwork,
  largestDifference,
} from '../support/reverbs.js';
import { testWithTools } from '../support/tools.js';

const test = testWithTools('faust', 'cc');
const hostSource = fileURLToPath(new URL('faust-host.c', import.meta.url));
const loudRoom = {
  t60: [1.1, 1.1, 1.05, 1, 1, 0.9, 0.8, 0.6, 0.4, 0.3, 0.2],
  levelsDb: [-38, -35, -32, -29, -26, -24, -22, -20, -25, -27, -35],
};

function compiled(outputs) {
  const gainDb = levellingGainDb(outputs[0]);
  const cwd = folderWith({ 'reverb.dsp': toFaust(outputs, gainDb, 'reverb') })();
  execFileSync('faust', ['-lang', 'c', 'reverb.dsp', '-o', 'reverb.c'], { cwd });
  execFileSync('cc', ['-I.', hostSource, '-lm', '-o', 'host'], { cwd });
  const run = (rate, samples, ...rest) => {
    const bytes = execFileSync('./host', [rate, samples, ...rest].map(String), {
      cwd,
      maxBuffer: 1e8,
    });
    const all = new Float32Array(new Uint8Array(bytes).buffer);
    return outputs.map((_, channel) => all.subarray(channel * samples, (channel + 1) * samples));
  };
  const rendered = outputs.map((output) =>
    reverberate(output, 24_000).map((x) => x * gainOfDb(gainDb)),
  );
  return { run, rendered };
}

let stereoRoom;
const room = () =>
  (stereoRoom ??= compiled(designStereo(designReverb(diffusedNetwork(), loudRoom)).outputs));
const t30Of = ([samples], sampleRate) =>
  meterBand({ sampleRate, channels: [samples] }, [700, 1400]).t30;

test('a Faust program gives what render gives, for every structure and kind of decay', () => {
  const others = [
    [denseNetwork('householder'), Infinity],
    [denseNetwork('scattering', [211, 307]), loudRoom.t60.slice(0, 8)],
    [inputFirstNetwork(), 0.7],
  ].map(([network, t60]) => compiled([designReverb(network, { t60 })]));
  for (const { run, rendered } of [room(), ...others]) {
    run(48_000, 24_000, 'impulse').forEach((samples, channel) =>
      expect(largestDifference(samples, rendered[channel])).toBeLessThan(1e-5),
    );
  }
});

test('a loud room starts no louder than its input', () => {
  const gainDb = 10 * Math.log10(energyOf(room().run(48_000, 48_000, 'impulse')[0]));
  expect(gainDb).toBeLessThan(0.1);
  expect(gainDb).toBeGreaterThan(-6);
});

test('its controls set the decay, the pre-delay and the mix', () => {
  const { run, rendered } = room();
  for (const t60 of [0.5, 3]) {
    expect(t30Of(run(48_000, 48_000 * t60, 'impulse', 'Decay', t60), 48_000) / t60).toBeCloseTo(
      1,
      0.7,
    );
  }
  const [left] = run(48_000, 24_000, 'impulse', 'Pre-delay', 20, 'Mix', 0.25);
  const expected = shifted(rendered[0], 960).map((x, n) => (n === 0 ? 0.75 : 0.25 * x));
  expect(largestDifference(left, expected)).toBeLessThan(1e-4);
});

test('from 16 to 192 kHz it keeps its decay, and stays bounded while its controls jump', () => {
  const { run } = room();
  for (const rate of [16_000, 22_050, 44_100, 192_000]) {
    if (rate < 192_000) expect(t30Of(run(rate, rate, 'impulse'), rate)).toBeCloseTo(1, 0.7);
    const [noisy] = run(rate, 3 * rate, 'noise');
    expect(energyOf(noisy) / noisy.length, `${rate} Hz`).toBeLessThan(1);
    const [longest] = run(rate, 3 * rate, 'impulse', 'Decay', 30);
    expect(energyOf(longest.subarray(2 * rate))).toBeLessThan(
      energyOf(longest.subarray(rate, 2 * rate)),
    );
  }
});
