import { expect, test } from 'vitest';
import { analyze } from '../../analysis/index.ts';
import { responsesOf } from './support.js';

const times = (count, score) => Array(count).fill(score);

/** Each listener's scores for one condition, trial by trial, beside a system rated 50. */
function panel(condition, scoresByListener) {
  return responsesOf(
    Object.entries(scoresByListener).flatMap(([listener, scores]) =>
      scores.flatMap((score, trial) => [
        [listener, `t${trial}`, condition, score],
        [listener, `t${trial}`, 'A', 50],
      ]),
    ),
  );
}

const excluded = (responses, plan) => analyze(responses, plan).screening.excluded;

test('a hidden reference of exactly 90 is no miss, and misses on exactly 15% do not exclude', () => {
  const responses = panel('reference', {
    at90: times(20, 90),
    three: [...times(3, 89), ...times(17, 100)],
    four: [...times(4, 89), ...times(16, 100)],
  });
  expect(excluded(responses)).toEqual(['four']);
});

test('the share of misses is of the trials that the listener rated', () => {
  const responses = panel('reference', { few: [0, 100, 100], many: [0, ...times(19, 100)] });
  expect(analyze(responses).screening.listeners).toMatchObject([
    {
      listener: 'few',
      kept: false,
      reason: 'Rated the hidden reference below 90 in 1 of 3 trials',
    },
    {
      listener: 'many',
      kept: true,
      reason: 'Rated the hidden reference below 90 in 1 of 20 trials',
    },
  ]);
});

test('misses in training do not count, and a listener still in training is kept', () => {
  const responses = panel('reference', { a: [0, 100, 100], b: [0] });
  expect(excluded(responses, { training: ['t0'] })).toEqual([]);
});

test('the mid anchor above 90 excludes, unless over 25% of the listeners rate it so', () => {
  // One of four in t0 is exactly 25%; two of four in t1 exempt that trial.
  const responses = panel('anchor70', { a: [91, 90], b: [90, 95], c: [10, 95], d: [10, 10] });
  expect(analyze(responses).screening).toMatchObject({ excluded: ['a'], exemptTrials: ['t1'] });
});

test('the low anchor excludes nobody', () => {
  expect(excluded(panel('anchor35', { a: [100], b: [0], c: [0], d: [0], e: [0] }))).toEqual([]);
});

test('the plan sets each threshold, excludes by name or by trial count, or turns screening off', () => {
  const responses = panel('reference', { a: [85, 100, 100, 100], b: [100, 100], c: times(4, 100) });
  const under = (screening) => excluded(responses, { screening });
  expect(under({})).toEqual(['a']);
  expect(under({ referenceBelow: 80 })).toEqual([]);
  expect(under({ missPercent: 25 })).toEqual([]);
  expect(under({ minTrials: 3 })).toEqual(['a', 'b']);
  expect(under({ enabled: false, exclude: ['c'] })).toEqual(['c']);
  const anchors = panel('anchor70', { a: [85], b: [85], c: [10], d: [10] });
  expect(excluded(anchors, { screening: { anchorAbove: 80, exemptPercent: 50 } })).toEqual([
    'a',
    'b',
  ]);
});

test('on another scale, the threshold is nine tenths of the way up', () => {
  const responses = responsesOf([
    ['a', 't', 'ref', 4.6],
    ['b', 't', 'ref', 4.5],
    ['a', 't', 'x', 1],
  ]);
  expect(analyze(responses, { reference: 'ref' }).screening).toMatchObject({
    excluded: ['b'],
    rules: { referenceBelow: 4.6 },
  });
});

test('results without screening stand beside those with it', () => {
  const results = analyze(panel('reference', { a: [100], b: [100], c: [10] }));
  expect(results.groups[0].conditions[0]).toMatchObject({ n: 2, mean: 100 });
  expect(results.unscreenedGroups[0].conditions[0]).toMatchObject({ n: 3, mean: 70 });
});

test('when screening leaves nobody, a warning gives the cure and the unscreened results remain', () => {
  const results = analyze(panel('reference', { a: [10], b: [20] }));
  expect(results.warnings.join()).toMatch(/excluded every listener.*enabled: false/);
  expect(results.groups[0].conditions).toEqual([]);
  expect(results.unscreenedGroups[0].conditions[0].median).toBe(15);
});

test('without a hidden reference nobody is excluded, and a warning says why', () => {
  const { screening, warnings } = analyze(panel('B', { a: [10], b: [20] }));
  expect(screening.excluded).toEqual([]);
  expect(warnings.join()).toContain('No condition is named like a hidden reference');
});
