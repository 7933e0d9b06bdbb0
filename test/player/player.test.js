import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { prepareAudio } from '../../src/lib/study/audio/prepare-audio.ts';
import { encodeWav } from '../../stimuli-gen/audio/encode-wav.ts';
import { lanName, launchBrowser } from '../support/browser.js';
import { scratchFolder } from '../support/folders.js';
import { samplesOf, servePlayerPage } from './harness.js';
import { readStretches, sampleAt } from './signals.js';

const rate = 48000;
const cacheFolder = scratchFolder();
let browser, server, page;

beforeAll(async () => {
  server = await servePlayerPage(({ url }, response) =>
    response.end(url.endsWith('.wav') ? readFileSync(join(cacheFolder, url)) : ''),
  );
  browser = await launchBrowser(['--autoplay-policy=document-user-activation-required']);
  page = await browser.newPage();
  await page.goto(`http://${lanName}:${server.port}/`);
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

async function render(scenario) {
  const { channels, ...result } = await page.evaluate(
    (given) => window.renderOffline(given),
    scenario,
  );
  const [left, right] = channels.map(samplesOf);
  return { ...result, left, right };
}

async function hear(scenario) {
  const result = await render(scenario);
  return { ...result, stretches: readStretches(result.left, scenario.sampleRate ?? rate) };
}

/** Frames of silence between two stretches; a region's last frame is its fade's zero. */
const gap = (before, after) => after.at - (before.at + before.to - before.from);

test('a buffer plays once, bit-exact between its fades, and then there is silence', async () => {
  const heard = await hear({ seconds: 1.5, lengthsS: [0.6], steps: [[0, 'play', 0]] });
  expect(heard.stretches).toMatchObject([{ signal: 0, from: 0, to: 0.6 * rate - 1 }]);
  expect(heard.stretches[0].at).toBeLessThan(0.035 * rate);
  expect(heard.ended).toEqual([0]);
  expect(heard.changes.map(({ playing }) => playing)).toEqual([true, false]);
  expect(heard).toMatchObject({ positionS: 0, activity: [{ plays: 1, listenedMs: 600 }] });
});

test('mono sounds alike in both ears, and stereo keeps its channels apart', async () => {
  const scenario = { seconds: 0.2, steps: [[0, 'play', 0]] };
  const [mono, stereo] = [await hear(scenario), await hear({ ...scenario, channels: 2 })];
  expect(mono.right.every((sample, frame) => sample === mono.left[frame])).toBe(true);
  expect(stereo.right.every((sample, frame) => sample === stereo.left[frame] / 2)).toBe(true);
});

test.each([16000, 22050, 44100, 48000, 96000])(
  'at %i Hz a switch fades out, then in, and keeps the position to the sample',
  async (sampleRate) => {
    const steps = Array.from({ length: 12 }, (_, step) => [0.071 * step, 'play', step % 3]);
    const { stretches } = await hear({ sampleRate, seconds: 1, steps });
    expect(stretches.map(({ signal }) => signal)).toEqual(steps.map((step) => step[2]));
    stretches.slice(1).forEach((stretch, before) => {
      expect(stretch.from).toBe(stretches[before].to);
      expect(gap(stretches[before], stretch)).toBe(0);
    });
  },
);

test('no start falls between two frames, which would leak samples into the zeros beside them', async () => {
  const comb = Float32Array.from({ length: 2 * rate }, (_, frame) => frame % 2);
  writeFileSync(join(cacheFolder, 'comb.wav'), encodeWav({ sampleRate: rate, channels: [comb] }));
  const steps = Array.from({ length: 60 }, (_, step) => [0.5 + 0.023 * step, 'play', step % 2]);
  const { left } = await render({ seconds: 2, urls: ['/comb.wav', '/comb.wav'], steps });
  expect(left).toContain(1);
  expect(left.filter((sample) => sample > 1e-14 && sample < 1e-6)).toHaveLength(0);
});

test('with restartOnSwitch a switch goes back to the start of the loop region', async () => {
  const { stretches } = await hear({
    seconds: 1,
    options: { restartOnSwitch: true },
    steps: [
      [0, 'play', 0],
      [0.2, 'play', 1],
      [0.3, 'pause'],
      [0.4, 'setLoopRegion', 1, 2],
      [0.5, 'play', 1],
      [0.7, 'play', 2],
    ],
  });
  expect(stretches.map(({ signal, from }) => [signal, from])).toEqual([
    [0, 0],
    [1, 0],
    [1, rate],
    [2, rate],
  ]);
});

test('pause keeps the position, stop forgets it and seek sets it', async () => {
  const { stretches, positionS, state } = await hear({
    seconds: 1.2,
    steps: [
      [0, 'play', 0],
      [0.2, 'pause'],
      [0.4, 'play', 1],
      [0.5, 'stop'],
      [0.6, 'play', 1],
      [0.7, 'seek', 1.2345],
      [0.9, 'pause'],
    ],
  });
  expect(stretches.map(({ from }) => from)).toEqual(
    [0, stretches[0].to, 0, 1.2345 * rate].map(Math.round),
  );
  expect(positionS).toBe(stretches[3].to / rate);
  expect(state).toMatchObject({ playing: false, selected: 1 });
});

test('a loop repeats its region exactly, with the same fades, and reports each pass', async () => {
  const { stretches, ended, activity } = await hear({
    seconds: 2.2,
    options: { looping: true },
    steps: [
      [0, 'setLoopRegion', 0.7, 1.3],
      [0, 'play', 1],
      [1.9, 'stop'],
    ],
  });
  const pass = { signal: 1, from: 0.7 * rate, to: 1.3 * rate - 1 };
  expect(stretches).toMatchObject([pass, pass, pass, { from: pass.from }]);
  expect(stretches.map(({ at }) => at - stretches[0].at)).toEqual([0, 28800, 57600, 86400]);
  expect(ended).toEqual([1, 1, 1]);
  expect(activity[1].listenedMs).toBe(Math.round((86400 + stretches[3].to - pass.from) / 48));
});

test('a loop lasts at least 500 ms, whatever the region or the audio', async () => {
  const regions = [
    [0.2, 0.3],
    [1.9, 2],
    [1, 0.5],
    [-1, 9],
  ];
  const { changes } = await render({
    seconds: 0.1,
    steps: regions.map((region) => [0, 'setLoopRegion', ...region]),
  });
  expect(changes.map(({ loopStartS, loopEndS }) => [loopStartS, loopEndS])).toEqual([
    [0.2, 0.7],
    [1.5, 2],
    [1, 1.5],
    [0, 2],
  ]);
  const { stretches } = await hear({
    seconds: 1.3,
    lengthsS: [0.1],
    options: { looping: true },
    steps: [[0, 'play', 0]],
  });
  expect(stretches.map(({ at }) => at - stretches[0].at)).toEqual([0, 24000, 48000]);
});

test('dragging the loop region or switching looping on and off does not interrupt the sound', async () => {
  const drag = Array.from({ length: 30 }, (_, step) => [
    0.3 + step / 60,
    'setLoopRegion',
    step / 300,
    1.9 - step / 50,
  ]);
  const { stretches, ended, state } = await hear({
    seconds: 3,
    steps: [[0, 'play', 0], [0.1, 'setLooping', true], ...drag, [2, 'setLooping', false]],
  });
  const to = Math.round(state.loopEndS * rate) - 1;
  expect(stretches).toMatchObject([
    { from: 0, to },
    { from: Math.round(state.loopStartS * rate), to },
  ]);
  expect(ended).toEqual([0, 0]);
});

test('a region that leaves the position outside is entered at its start, through fades', async () => {
  const { stretches } = await hear({
    seconds: 0.5,
    steps: [
      [0, 'play', 0],
      [0.2, 'setLoopRegion', 1, 2],
    ],
  });
  expect(stretches.map(({ from }) => from)).toEqual([0, rate]);
});

test('a switch to a buffer that has already ended plays it from its start to its own end', async () => {
  const { stretches, ended, state } = await hear({
    seconds: 1.8,
    lengthsS: [2, 0.6],
    steps: [
      [0, 'play', 0],
      [0.9, 'play', 1],
    ],
  });
  expect(stretches[1]).toMatchObject({ signal: 1, from: 0, to: 0.6 * rate - 1 });
  expect(ended).toEqual([1]);
  expect(state.durationS).toBe(2);
});

test('of a hundred switches at once only the last is heard, without delay', async () => {
  const burst = Array.from({ length: 100 }, (_, step) => [0.2, 'play', (step + 2) % 3]);
  const { stretches, activity } = await hear({ seconds: 0.5, steps: [[0, 'play', 0], ...burst] });
  expect(stretches.map(({ signal }) => signal)).toEqual([0, 2]);
  expect(stretches[1].at).toBeLessThan(0.24 * rate);
  expect(activity[1].listenedMs).toBe(0);
});

test('no sequence of commands, however fast, makes a click, an overlap or a miscount', async () => {
  const seconds = fc.integer({ min: 0, max: 700 }).map((ms) => ms / 1000);
  const command = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(fc.constant('play'), fc.nat(2)) },
    fc.constantFrom(['pause'], ['stop']),
    fc.tuple(fc.constant('seek'), seconds),
    fc.tuple(fc.constant('setLooping'), fc.boolean()),
    fc.tuple(fc.constant('setLoopRegion'), seconds, seconds),
  );
  const script = fc.array(fc.tuple(fc.constantFrom(0, 3, 3, 6, 9, 30, 120), command), {
    minLength: 60,
    maxLength: 60,
  });
  for (const commands of fc.sample(script, { seed: 1, numRuns: 8 })) {
    let time = 0;
    const steps = [...commands, [0, ['stop']]].map(([ms, call]) => [(time += ms / 1000), ...call]);
    const { left, activity } = await render({
      seconds: Math.ceil(time + 0.1),
      lengthsS: [0.7, 0.7, 0.55],
      steps,
    });
    // Two fades that meet are at most twice as steep as one; a cut or a sum would be far steeper.
    const steepest = left.reduce(
      (most, sample, frame) => Math.max(most, Math.abs(sample + (left[frame - 1] ?? 0))),
      0,
    );
    expect(steepest).toBeLessThan((0.7 * Math.PI) / 240);
    expect(left.every((sample) => Math.abs(sample) < sampleAt(3, 0))).toBe(true);
    const listenedMs = activity.reduce((sum, entry) => sum + entry.listenedMs, 0);
    expect(Math.abs(left.filter(Boolean).length / 48 - listenedMs)).toBeLessThan(3);
  }
});

test('the volume is a linear gain that glides, and is bit-exact again at full volume', async () => {
  const { left } = await render({
    seconds: 0.6,
    options: { volume: 0.25 },
    steps: [
      [0, 'play', 0],
      [0.2, 'setVolume', 0.5],
      [0.22, 'setVolume', 1],
    ],
  });
  const start = left.findIndex(Boolean) - 1;
  const gains = Array.from(
    left.subarray(start + 240),
    (sample, index) => sample / sampleAt(0, index + 240),
  );
  expect(new Set(gains.slice(0, 7000))).toEqual(new Set([0.25]));
  expect(new Set(gains.slice(-10000))).toEqual(new Set([1]));
  expect(gains.every((gain, index) => Math.abs(gain - (gains[index - 1] ?? gain)) < 0.003)).toBe(
    true,
  );
});

test('dispose fades out, and nothing is played or reported afterwards', async () => {
  const { stretches, changes, ended } = await hear({
    seconds: 1,
    lengthsS: [0.6],
    steps: [
      [0, 'play', 0],
      [0.2, 'dispose'],
      [0.3, 'play', 0],
    ],
  });
  expect(stretches).toHaveLength(1);
  expect(stretches[0].to).toBeLessThan(0.25 * rate);
  expect([changes.length, ended.length]).toEqual([1, 0]);
});

test('an impulse response that starts at sample 0 is heard whole on every pass of a loop', async () => {
  const response = Float32Array.from({ length: 24000 }, (_, n) =>
    n ? 0.1 * Math.sin(n * n) * 0.9995 ** n : 1,
  );
  const file = join(scratchFolder(), 'room.wav');
  writeFileSync(file, encodeWav({ sampleRate: rate, channels: [response] }));
  const { sets } = await prepareAudio(
    [{ signals: [{ file, label: 'room' }], equalLengths: true }],
    { cacheFolder },
  );
  const { left } = await render({
    seconds: 1.2,
    urls: [`/${sets[0][0].sha256}.wav`],
    options: { looping: true },
    steps: [[0, 'play', 0]],
  });
  const first = left.indexOf(1);
  for (const start of [first, first + 24480]) {
    expect(response.subarray(0, -240).every((sample, n) => sample === left[start + n])).toBe(true);
  }
});

test('in real time, loop points stay clean while the page is frozen', async () => {
  // Recording needs a worklet, and so a secure origin; the long buffer rides out a busy machine.
  const live = await browser.newPage();
  await live.goto(`http://127.0.0.1:${server.port}/`);
  await live.click('button');
  const { channels } = await live.evaluate((given) => window.recordLive(given), {
    latencyS: 0.15,
    seconds: 0,
    lengthsS: [0.5, 0.5],
    options: { looping: true },
    steps: [
      [0, 'play', 0],
      [0.1, 'block', 1600],
      [0, 'stop'],
    ],
  });
  const stretches = readStretches(samplesOf(channels[0]), rate);
  const pass = { signal: 0, from: 0, to: 23999 };
  expect(stretches.slice(0, 3)).toMatchObject([pass, pass, pass]);
  await live.close();
});

test('on a plain http origin, the first click sounds although autoplay is blocked', async () => {
  const fresh = await browser.newPage();
  await fresh.addInitScript(() =>
    window.addEventListener('load', () => {
      const context = window.openAudioContext(96000);
      const player = new window.Player(context, window.makeBuffers(96000, [0.2]), {
        onEnded: () => (window.heard = player.activity),
      });
      // Driving the page counts as a gesture, so the context is looked at before that begins.
      setTimeout(() => {
        const isShared = context === window.openAudioContext(96000);
        window.before = {
          state: context.state,
          isSecureContext,
          rate: context.sampleRate,
          isShared,
        };
        document.querySelector('button').onclick = () => player.play(0);
        console.log('ready');
      }, 300);
    }),
  );
  await Promise.all([
    fresh.waitForEvent('console'),
    fresh.goto(`http://${lanName}:${server.port}/`),
  ]);
  await fresh.click('button');
  await fresh.waitForFunction(() => window.heard);
  expect(await fresh.evaluate(() => [window.before, window.heard])).toEqual([
    { state: 'suspended', isSecureContext: false, rate: 96000, isShared: true },
    [{ plays: 1, listenedMs: 200 }],
  ]);
});

test('waveform peaks are the largest magnitudes of each column over all channels', async () => {
  const peaks = await page.evaluate(() => {
    const buffer = new AudioBuffer({ length: 6, numberOfChannels: 2, sampleRate: 48000 });
    buffer.copyToChannel(Float32Array.of(0, -0.5, 0, 0, 0.25, 0), 0);
    buffer.copyToChannel(Float32Array.of(0.25, 0, 0, 0, 0, 1), 1);
    return [3, 12].map((columns) => [...window.waveformPeaks(buffer, columns)]);
  });
  expect(peaks).toEqual([
    [0.5, 0, 1],
    [0.25, 0.25, 0.5, 0.5, 0, 0, 0, 0, 0.25, 0.25, 1, 1],
  ]);
});

test.each([
  [1, 8, [1, 1]],
  [2, 8, [1, 2]],
  [4, 6, [1, 2, 3, 4]],
  [6, 8, [1, 2, 3, 4, 5, 6]],
  [16, 16, Array.from({ length: 16 }, (_, channel) => channel + 1)],
])('a file of %i channels reaches %i outputs unmixed', async (channelCount, outputs, heard) => {
  const channels = Array.from({ length: channelCount }, (_, channel) =>
    new Float32Array(rate / 10).fill((channel + 1) / 32),
  );
  const name = `${channelCount}-channels.wav`;
  writeFileSync(join(cacheFolder, name), encodeWav({ sampleRate: rate, channels }));
  const scenario = { outputs, seconds: 0.125, urls: [`/${name}`], steps: [[0, 'play', 0]] };
  const result = await page.evaluate((given) => window.renderOffline(given), scenario);
  const levels = result.channels.map((output) => 32 * samplesOf(output)[0.08 * rate]);
  expect(levels).toEqual([...heard, ...Array(outputs - heard.length).fill(0)]);
});
