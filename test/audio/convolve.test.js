import { expect, test } from 'vitest';
import { convolve } from '../../stimuli-gen/audio/convolve.ts';
import { createRandom } from '../../stimuli-gen/random.ts';

test.each([
  [1, 1],
  [5, 3000],
  [2500, 700],
  [512, 1026],
])('convolving %i with %i samples equals the sum that defines it', (...lengths) => {
  const random = createRandom(1);
  const [first, second] = lengths.map((length) => Float32Array.from({ length }, random.normal));
  const expected = new Float64Array(first.length + second.length - 1);
  first.forEach((a, i) => second.forEach((b, j) => (expected[i + j] += a * b)));
  const result = convolve(first, second);
  expect(result).toHaveLength(expected.length);
  expect(Math.max(...expected.map((value, n) => Math.abs(value - result[n])))).toBeLessThan(1e-4);
});
