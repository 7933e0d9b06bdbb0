import { expect, test } from 'vitest';
import { splitByWording } from '../../analysis/design/groups.ts';

function split(scales, scale) {
  const design = { scalesByTrial: new Map(Object.entries(scales)) };
  const remarks = { notes: [], warnings: [] };
  const all = [{ name: 'All', trials: Object.keys(scales) }];
  const groups = splitByWording(all, 'wording', { design, remarks }, scale);
  return { trials: groups.map(({ trials }) => trials.join('')), warnings: remarks.warnings };
}

const [three, five] = [3, 5].map((count) => ({ values: [...'12345'.slice(0, count)] }));

test('a group is split by the scale that was asked for, with a warning', () => {
  const scales = { a: { 1: five, 2: five }, b: { 1: five, 2: three }, c: { 1: five, 2: five } };
  expect(split(scales, 1)).toEqual({ trials: ['abc'], warnings: [] });
  expect(split(scales, 2)).toEqual({
    trials: ['ac', 'b'],
    warnings: [expect.stringContaining('"All, wording 1" (a and c) and "All, wording 2" (b)')],
  });
});

test('a trial whose wording is unknown does not split a group', () => {
  expect(split({ a: { 1: five }, b: { 1: { min: 0, max: 100 } } }).trials).toEqual(['ab']);
});
