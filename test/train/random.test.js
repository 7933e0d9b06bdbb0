import { mean, standardDeviation } from 'simple-statistics';
import { expect, test } from 'vitest';
import { createRandom } from '../../stimuli-gen/random.ts';

const draws = (length, draw) => Array.from({ length }, () => draw());

test('a stream depends on its seed and each of its labels, and on nothing else', () => {
  const first = (...key) => createRandom(...key).uniform();
  expect(first(1, 'a', 2)).toBe(first(1, 'a', 2));
  expect(new Set([first(1), first(2), first(1, 'ab'), first(1, 'a', 'b')]).size).toBe(4);
});

test('normal draws have mean 0 and variance 1', () => {
  const values = draws(40_000, createRandom(1).normal);
  expect(Math.abs(mean(values))).toBeLessThan(0.02);
  expect(Math.abs(standardDeviation(values) - 1)).toBeLessThan(0.02);
});

test('integers include both ends, and a shuffle reaches every order', () => {
  const random = createRandom(1);
  expect(new Set(draws(100, () => random.integer(3, 5)))).toEqual(new Set([3, 4, 5]));
  expect(new Set(draws(100, () => random.shuffle([1, 2, 3]).join())).size).toBe(6);
});
