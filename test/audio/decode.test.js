import { createHash } from 'node:crypto';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readAudio } from '../../src/lib/files/read-audio.ts';
import { decodeAudio } from '../../stimuli-gen/audio/decode.ts';
import { scratchFolder } from '../support/folders.js';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const expected = JSON.parse(fixture('expected.json'));
const names = Object.keys(expected);

function summaryOf({ sampleRate, channels }) {
  const interleaved = Float32Array.from(
    { length: channels.length * channels[0].length },
    (_, index) => channels[index % channels.length][Math.floor(index / channels.length)],
  );
  const sha256 = createHash('sha256').update(interleaved).digest('hex');
  return { sampleRate, channels: channels.length, sha256 };
}

/** A copy of a fixture with a 32-bit field changed, `offset` bytes after a chunk's name starts. */
function withField(name, chunk, offset, value) {
  const bytes = fixture(name);
  bytes.writeUInt32LE(value, bytes.indexOf(chunk) + offset);
  return bytes;
}

function withInserted(name, before, text) {
  const bytes = fixture(name);
  const offset = before ? bytes.indexOf(before) : bytes.length;
  return Buffer.concat([
    bytes.subarray(0, offset),
    Buffer.from(text, 'latin1'),
    bytes.subarray(offset),
  ]);
}

test.each(names)('%s decodes to the very samples that ffmpeg finds', async (name) => {
  expect(summaryOf(await decodeAudio(fixture(name)))).toEqual(expected[name]);
});

test.each([
  ['an odd chunk', 's16.wav', (name) => withInserted(name, 'data', 'note\x03\0\0\0abc\0')],
  [
    'an odd chunk without padding',
    's16.wav',
    (name) => withInserted(name, 'data', 'note\x03\0\0\0abc'),
  ],
  ['a false RIFF size', 's16.wav', (name) => withField(name, 'RIFF', 4, 0)],
  ['a data size of 0', 's16.wav', (name) => withField(name, 'data', 4, 0)],
  ["SoX's placeholder size", 's16.wav', (name) => withField(name, 'data', 4, 0x7ffff000)],
  ['no AIFF sound size', 's24.aiff', (name) => withField(name, 'SSND', 4, 0)],
  ['zeros appended', 's16.wav', (name) => withInserted(name, '', '\0'.repeat(999))],
  ['a tag appended', 's16.wav', (name) => withInserted(name, '', 'ID3\x04'.padEnd(999, 'x'))],
  ['a tag in front', 'fixed.flac', (name) => withInserted(name, 'fLaC', 'ID3\x04\0\0\0\0\0\x02ab')],
  ['an old tag appended', 'piped.flac', (name) => withInserted(name, '', 'TAG'.padEnd(128))],
])('a file with %s has the same samples', async (_, name, alter) => {
  expect(summaryOf(await decodeAudio(alter(name)))).toEqual(expected[name]);
});

test.each([
  ['an empty file', Buffer.alloc(0), /the file is empty/],
  ['MP2', Buffer.from('fffd9064', 'hex'), /MP2 audio cannot be read. Convert/],
  ['tagged AAC', Buffer.from('49443304000000000000fff15080', 'hex'), /AAC audio/],
  ['M4A', Buffer.from('\0\0\0 ftypM4A '), /M4A audio/],
  ['a web page', Buffer.from('<!doctype html>'), /not a WAV, FLAC, AIFF, MP3 or Ogg file/],
  ['a Git LFS pointer', Buffer.from('version https://git-lfs.github.com/'), /git lfs pull/],
  ['A-law', withField('s16.wav', 'fmt ', 8, 0x10006), /A-law audio in a WAV file/],
  ['a rate of 0', withField('s16.wav', 'fmt ', 12, 0), /sample rate is 0 Hz/],
  ['65 channels', withField('s16.wav', 'fmt ', 8, 0x410001), /65 channels/],
  ['NaN', withField('f32.wav', 'data', 8 + 4 * 300, 0x7fc00000), /channel 1 holds NaN .* 0.007 s/],
  ['infinity', withField('f32.wav', 'data', 8, 0xff800000), /holds -Infinity/],
  [
    'a length of 1 GB',
    withField('s16.wav', 'data', 4, 1e9),
    /cut short: it holds 301 of the 500000000/,
  ],
  [
    'a length that is too small',
    withField('s16.wav', 'data', 4, 100),
    /announces 50 samples, but .* 301/,
  ],
  [
    'a header alone',
    fixture('piped.wav').subarray(0, fixture('piped.wav').indexOf('data') + 8),
    /no samples/,
  ],
  [
    'a FLAC length of 4 billion',
    withField('fixed.flac', 'fLaC', 22, 0xffffffff),
    /limit of 100 million/,
  ],
  [
    'a flipped bit in FLAC',
    fixture('verbatim-constant.flac').map((byte, at) => (at === 200 ? byte ^ 1 : byte)),
    /checksum/,
  ],
])('%s is refused with its cause', async (_, bytes, message) => {
  await expect(decodeAudio(bytes)).rejects.toThrow(message);
});

test('a file that states its length is never taken for a shorter one when it is cut off', async () => {
  for (const name of names.filter((name) => !name.startsWith('piped'))) {
    const bytes = fixture(name);
    for (let length = 0; length < bytes.length; length += length < 130 ? 1 : 23) {
      const outcome = await decodeAudio(bytes.subarray(0, length)).then(
        summaryOf,
        (error) => error.name,
      );
      if (outcome !== 'InputError') expect(outcome, `${name} at ${length}`).toEqual(expected[name]);
    }
  }
});

test('readAudio names the file, and refuses one of over 400 MB unread', async () => {
  const file = join(scratchFolder(), 'take.wav');
  writeFileSync(file, '');
  await expect(readAudio(file)).rejects.toThrow(`${file}: the file is empty.`);
  truncateSync(file, 401e6);
  await expect(readAudio(file)).rejects.toThrow(
    `${file}: it has 401 MB; an audio file may have 400 MB.`,
  );
});

test('the third example of RFC 9639, with an escaped partition, has the samples that it is signed with', async () => {
  const bytes = Buffer.from(
    '664c6143800000221000100000001f00001f07d0007000000018f8f9e396f5cbcfc6dc807f9977906b32' +
      'fff868020017e944004f6f313d1047d227cb6d090831452bdc2822228057a3',
    'hex',
  );
  const samples = Int8Array.from((await decodeAudio(bytes)).channels[0], (sample) => sample * 128);
  expect(createHash('md5').update(samples).digest('hex')).toBe(bytes.toString('hex', 26, 42));
});

test('a big-endian WAV file is read as one', async () => {
  const format = '00000010 0001 0001 0000bb80 00017700 0002 0010'.replaceAll(' ', '');
  const parts = ['RIFX\0\0\0(WAVEfmt ', Buffer.from(format, 'hex'), 'data\0\0\0\x04\x40\0\x80\0'];
  const bytes = Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
  expect(await decodeAudio(bytes)).toEqual({
    sampleRate: 48000,
    channels: [Float32Array.of(0.5, -1)],
  });
});
