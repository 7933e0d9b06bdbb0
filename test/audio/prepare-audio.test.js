import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { prepareAudio } from '../../src/lib/study/audio/prepare-audio.ts';
import { readAudio } from '../../src/lib/files/read-audio.ts';
import { encodeWav } from '../../stimuli-gen/audio/encode-wav.ts';
import { peakOf } from '../../stimuli-gen/audio/gain.ts';
import { integratedLoudness } from '../../stimuli-gen/audio/loudness.ts';
import { scratchFolder } from '../support/folders.js';

function tone({
  hz = 997,
  peak = 0.5,
  sampleRate = 48000,
  frames = sampleRate / 10,
  channelCount = 1,
} = {}) {
  const samples = Float32Array.from(
    { length: frames },
    (_, n) => peak * Math.sin((2 * Math.PI * hz * n) / sampleRate),
  );
  return { sampleRate, channels: Array(channelCount).fill(samples) };
}

function signal(label, content) {
  const file = join(scratchFolder(), label);
  if (content) writeFileSync(file, content.channels ? encodeWav(content) : content);
  return { file, label };
}

const setOf = (...signals) => ({ signals, equalLengths: true });

async function prepare(sets, { cacheFolder = scratchFolder(), ...options } = {}) {
  const result = await prepareAudio(sets, { cacheFolder, ...options });
  const files = result.sets
    .flatMap((set) => set ?? [])
    .map(({ sha256 }) => join(cacheFolder, `${sha256}.wav`));
  const messages = result.problems.map(({ file, message }) => `${file}: ${message}`);
  return { ...result, files, messages, audio: await Promise.all(files.map(readAudio)) };
}

const sameSamples = (a, b) => Buffer.from(a.slice().buffer).equals(Buffer.from(b.slice().buffer));

test('files that agree keep their rate and every sample, without a notice', async () => {
  const sources = [tone({ sampleRate: 44100 }), tone({ sampleRate: 44100, hz: 300 })];
  const progress = [];
  const { sampleRate, sets, problems, audio, files } = await prepare(
    [setOf(signal('a.wav', sources[0]), signal('b.wav', sources[1]))],
    { onProgress: (...call) => progress.push(call) },
  );
  expect([sampleRate, problems, progress.at(-1)]).toEqual([44100, [], [2, 2]]);
  expect(audio).toEqual(sources);
  expect(sets[0][0]).toMatchObject({ gainDb: 0, seconds: 0.1 });
  expect(createHash('sha256').update(readFileSync(files[0])).digest('hex')).toBe(sets[0][0].sha256);
});

test('mixed rates, lengths and channels are evened out, each with a notice', async () => {
  const short = tone({ frames: 4797 });
  const { sampleRate, messages, audio, files } = await prepare([
    setOf(
      signal('stereo.wav', tone({ channelCount: 2 })),
      signal('short.wav', short),
      signal('cd.wav', tone({ sampleRate: 44100, channelCount: 2 })),
    ),
  ]);
  expect(sampleRate).toBe(48000);
  expect(messages).toEqual([
    'short.wav: mono beside stereo, so it is copied to both channels.',
    expect.stringMatching(/^short.wav: padded with 3 samples \(0.06 ms\)/),
    "cd.wav: resampled from 44100 Hz to the study's 48000 Hz.",
  ]);
  const padded = Float32Array.of(...short.channels[0], 0, 0, 0);
  expect(audio[1].channels.map((samples) => sameSamples(samples, padded))).toEqual([true, true]);
  expect(audio[2].channels[0][2000]).toBeCloseTo(audio[0].channels[0][2000], 5);
  const outsides = files.map(
    (file) => `${statSync(file).size} ${readFileSync(file).toString('hex', 0, 58)}`,
  );
  expect(new Set(outsides).size).toBe(1);
  expect(statSync(files[0]).size).toBe(58 + 4800 * 8);
});

test('all sets share the highest rate, and only those that ask share a length', async () => {
  const { sampleRate, sets } = await prepare([
    {
      signals: [signal('a.wav', tone({ frames: 2400 })), signal('b.wav', tone())],
      equalLengths: false,
    },
    setOf(),
    setOf(signal('c.wav', tone({ sampleRate: 96000 }))),
  ]);
  expect(sampleRate).toBe(96000);
  expect(sets.map((set) => set.map(({ seconds }) => seconds))).toEqual([[0.05, 0.1], [], [0.1]]);
});

test('every faulty file is listed once, and only its own set is lost', async () => {
  const missing = signal('missing.wav');
  const { sets, problems } = await prepare([
    setOf(
      missing,
      { ...missing, lowPassHz: 3500 },
      signal('song.aac', Buffer.from('fff15080', 'hex')),
      signal('quiet.wav', tone({ peak: 0 })),
    ),
    setOf(signal('good.wav', tone())),
    setOf(
      signal('surround.wav', tone({ channelCount: 17 })),
      signal('tick.wav', tone({ frames: 9 })),
    ),
  ]);
  expect(sets.map(Boolean)).toEqual([false, true, false]);
  expect(
    problems.map(({ set, file, severity, message }) => [set, file, severity, message.slice(0, 17)]),
  ).toEqual([
    [0, 'missing.wav', 'error', 'no such file or f'],
    [0, 'song.aac', 'error', 'AAC audio cannot '],
    [0, 'quiet.wav', 'notice', 'it is silent.'],
    [2, 'surround.wav', 'error', 'it has 17 channel'],
    [2, 'tick.wav', 'error', 'it has only 9 sam'],
  ]);
});

test('a stimulus or a page too large for a browser is refused before it is made', async () => {
  const fast = signal('fast.wav', tone({ sampleRate: 192000, channelCount: 2 }));
  const lasting = (seconds) =>
    signal('long.wav', tone({ sampleRate: 8000, frames: 8000 * seconds }));
  const { messages } = await prepare([
    setOf(fast, lasting(80)),
    setOf(...Array(20).fill(fast), lasting(40)),
  ]);
  expect(messages).toEqual([
    expect.stringMatching(/^long.wav: it lasts 80 s, .* may last 78 s/),
    expect.stringMatching(/the page has over 1 GB of audio/),
  ]);
});

test('a peak above full scale gets a notice, whether the file, an anchor or resampling has it', async () => {
  const square = (sampleRate) => ({
    sampleRate,
    channels: [tone({ sampleRate }).channels[0].map(Math.sign)],
  });
  const reference = signal('square.wav', square(48000));
  const { messages, audio } = await prepare([
    setOf(
      reference,
      { ...reference, lowPassHz: 3500 },
      signal('hot.wav', tone({ peak: 2 })),
      signal('cd.wav', square(44100)),
    ),
  ]);
  expect(messages.filter((message) => message.includes('full scale'))).toEqual([
    expect.stringMatching(/^square.wav: its 3500 Hz anchor peaks 1\.\d\d dB above/),
    expect.stringMatching(/^hot.wav: it peaks 6.02 dB above/),
    expect.stringMatching(/^cd.wav: once resampled, it peaks/),
  ]);
  expect(peakOf(audio[2])).toBeCloseTo(2);
});

test('an anchor that a low rate leaves nothing to filter for gets a notice', async () => {
  const { messages } = await prepare([
    setOf({ ...signal('phone.wav', tone({ sampleRate: 8000 })), lowPassHz: 7000 }),
  ]);
  expect(messages).toEqual([expect.stringContaining('hardly different from its 7000 Hz anchor')]);
});

test("loudness is matched as heard, and an anchor takes its reference's gain", async () => {
  // A stereo 997 Hz sine of peak −20 dBFS has −20 LUFS, by the definition in ITU-R BS.1770.
  const reference = signal('high.wav', tone({ hz: 6000, frames: 24000, channelCount: 2 }));
  const set = setOf(signal('mono.wav', tone({ peak: 0.1, frames: 24000 })), reference, {
    ...reference,
    lowPassHz: 3500,
  });
  const { sets, audio } = await prepare([set], { loudness: true });
  expect(sets[0][0].gainDb).toBeCloseTo(-3, 1);
  expect(integratedLoudness(audio[1])).toBeCloseTo(-23, 2);
  expect(sets[0][2].gainDb).toBe(sets[0][1].gainDb);
  expect((await prepare([set], { loudness: -30 })).sets[0][0].gainDb).toBeCloseTo(-10, 1);
});

test("matching lowers the whole page rather than let any peak clip, even an anchor's", async () => {
  const square = signal('square.wav', {
    sampleRate: 48000,
    channels: [tone().channels[0].map(Math.sign)],
  });
  const { audio, messages } = await prepare([setOf(square, { ...square, lowPassHz: 3500 })], {
    loudness: 0,
  });
  expect(messages).toEqual([expect.stringMatching(/matched at -\d+\.\d LUFS, since 0 LUFS/)]);
  expect(20 * Math.log10(peakOf(audio[1]))).toBeCloseTo(-1, 2);
  expect(peakOf(audio[0])).toBeLessThan(peakOf(audio[1]));
});

test('an impulse at sample 0 delays its whole page alike, and its anchor keeps its ringing', async () => {
  const impulse = tone({ peak: 0 });
  impulse.channels[0][0] = 1;
  const room = signal('room.wav', impulse);
  const { audio, messages } = await prepare([
    setOf(signal('tone.wav', tone()), room, { ...room, lowPassHz: 3500 }),
  ]);
  expect(messages).toEqual([
    expect.stringMatching(/^room.wav: it starts with an impulse .* 10 ms of silence/),
  ]);
  expect(sameSamples(audio[0].channels[0].subarray(480), tone().channels[0])).toBe(true);
  expect(audio[1].channels[0].indexOf(1)).toBe(480);
  expect(audio[2].channels[0].reduce((sum, sample) => sum + sample)).toBeCloseTo(1, 5);
});

test('tags do not change what a source is, but one sample does', async () => {
  const tagged = Buffer.concat([encodeWav(tone()), Buffer.from('LIST\x04\0\0\0INFO')]);
  const edited = tone();
  edited.channels[0][99] += 1e-6;
  const { sets } = await prepare([
    setOf(signal('a.wav', tone()), signal('b.wav', tagged), signal('c.wav', edited)),
  ]);
  expect(sets[0][1]).toEqual(sets[0][0]);
  expect(sets[0][2].sourceSha256).not.toBe(sets[0][0].sourceSha256);
});

const cachedFiles = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());

test('a second start writes nothing and says the same, and an edited file is noticed', async () => {
  const options = { cacheFolder: scratchFolder(), loudness: true };
  const edited = signal('a.wav', tone({ sampleRate: 44100 }));
  const sets = [setOf(edited, signal('b.wav', tone({ peak: 2 })))];
  const stamps = () =>
    cachedFiles(options.cacheFolder).map((path) => [
      basename(path),
      statSync(path).ino,
      statSync(path).mtimeMs,
    ]);
  const first = await prepare(sets, options);
  const before = stamps();
  expect(await prepare(sets, options)).toEqual(first);
  expect(stamps()).toEqual(before);
  writeFileSync(edited.file, encodeWav(tone({ sampleRate: 44100, hz: 500 })));
  expect((await prepare(sets, options)).sets[0][0].sha256).not.toBe(first.sets[0][0].sha256);
});

test('a damaged cache is made anew, even by two runs at once', async () => {
  const cacheFolder = scratchFolder();
  const sets = [setOf(signal('a.wav', tone()))];
  const first = await prepare(sets, { cacheFolder });
  for (const damaged of [first.files, cachedFiles(cacheFolder)]) {
    for (const path of damaged) writeFileSync(path, Buffer.alloc(statSync(path).size));
    expect(await Promise.all([1, 2].map(() => prepare(sets, { cacheFolder })))).toEqual([
      first,
      first,
    ]);
  }
});

test('a cache folder that cannot be written is a UserError', async () => {
  const blocked = signal('a.wav', tone());
  await expect(
    prepare([setOf(blocked)], { cacheFolder: join(blocked.file, 'cache') }),
  ).rejects.toMatchObject({
    name: 'UserError',
    message: expect.stringContaining('is a file, not a folder'),
  });
});

test('surround keeps its channels, and what has fewer is given silent ones', async () => {
  const surround = {
    sampleRate: 48000,
    channels: [1, 2, 3, 4, 5, 6].map((n) => tone({ hz: 100 * n }).channels[0]),
  };
  const { channelCount, audio, messages } = await prepare([
    setOf(signal('six.wav', surround), signal('mono.wav', tone())),
  ]);
  expect([channelCount, audio[0]]).toEqual([6, surround]);
  expect(audio[1].channels.map((samples) => samples.some(Boolean))).toEqual([
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
  expect(messages).toEqual([
    "mono.wav: it has fewer than the page's 6 channels, so it plays on outputs 1 and 2 only.",
  ]);
});
