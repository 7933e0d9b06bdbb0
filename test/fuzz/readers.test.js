// `npm run bench fuzz` goes on for longer, and also caps time and memory.
import { expect, test } from 'vitest';
import { fuzz } from '../../bench/fuzz/readers.ts';

test.each([
  ['WAV', 1500],
  ['AIFF', 1000],
  ['FLAC', 1000],
  ['MP3', 150],
  ['Ogg', 150],
  ['MAT', 500],
  ['YAML', 200],
])('an altered %s file is read, or refused with a message', async (name, inputs) => {
  const { read, refused } = await fuzz(name, inputs);
  expect(Math.min(read, refused)).toBeGreaterThan(0);
});
