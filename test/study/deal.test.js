import { expect, test } from 'vitest';
import { createRandom } from '../../stimuli-gen/random.ts';
import { openHost } from '../../src/lib/server/host.ts';
import { deal } from '../../src/lib/study/deal.ts';
import { loadStudy } from '../../src/lib/study/load-study.ts';
import { mushraPage, writeStudy } from '../support/studies.js';

const text = (id) => ({ type: 'generic', id });
const idsOf = (steps) => steps.map(({ screenKey }) => JSON.parse(screenKey)[1]);

function tally(values) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

async function deals(pages, length) {
  const { study } = await loadStudy(writeStudy({ pages }));
  const { uniform } = createRandom(1);
  return Array.from({ length }, () => deal(study, new Map(), uniform));
}

test('every order of the pages, and of the stimuli, is equally likely', async () => {
  const dealt = await deals([['random', mushraPage('a'), text('b'), text('c')]], 12_000);
  const pageOrders = dealt.map((steps) => idsOf(steps).join());
  const stimulusOrders = dealt.map((steps) => steps.flatMap(({ conditions }) => conditions).join());
  for (const orders of [pageOrders, stimulusOrders]) {
    const counts = [...tally(orders).values()];
    const chiSquared = counts.reduce((sum, count) => sum + (count - 2000) ** 2 / 2000, 0);
    expect(counts).toHaveLength(6);
    // qchisq(0.999, 5) in R
    expect(chiSquared).toBeLessThan(20.515);
  }
});

test('"randomize: false" pins the order, with the hidden signals last', async () => {
  const dealt = await deals([mushraPage('a', { randomize: false, createAnchor70: true })], 20);
  expect(new Set(dealt.map(([step]) => step.conditions.join()))).toEqual(
    new Set(['low,high,reference,anchor70']),
  );
});

test('a list inside a random list moves as a whole, and may be random itself', async () => {
  const pages = [text('s'), ['random', [text('a'), text('b')], ['random', text('x'), text('y')]]];
  const orders = new Set((await deals(pages, 200)).map((steps) => idsOf(steps).join('')));
  expect([...orders].sort()).toEqual(['sabxy', 'sabyx', 'sxyab', 'syxab']);
});

async function panel(pages, length) {
  const { study, cacheFolder } = await loadStudy(writeStudy({ pages }));
  const { sessions } = openHost({ study, cacheFolder, databaseFile: ':memory:' });
  const started = Array.from({ length }, () =>
    sessions.start({ participant: '', simulated: false, address: '' }),
  );
  return (await Promise.all(started)).map(({ token }) => sessions.open(token).steps);
}

test('"random 3" deals each of seven pages equally often, also to listeners who start at once', async () => {
  const dealt = await panel([['random 3', ...[...'abcdefg'].map((id) => mushraPage(id))]], 14);
  expect(dealt.map((steps) => new Set(idsOf(steps)).size)).toEqual(Array(14).fill(3));
  expect([...tally(dealt.flatMap(idsOf)).values()]).toEqual(Array(7).fill(6));
});

test('a subset of blocks is balanced although the blocks differ in length', async () => {
  const dealt = await panel([['random 1', [text('a'), text('a2'), text('a3')], text('b')]], 10);
  expect(tally(dealt.map((steps) => idsOf(steps)[0]))).toEqual(
    new Map([
      ['a', 5],
      ['b', 5],
    ]),
  );
});

test('maxStimuli gives each listener that many stimuli of a Likert page', async () => {
  const stimuli = { low: 'low.wav', mid: 'mid.wav', high: 'high.wav' };
  const likert = { stimuli, maxStimuli: 2, response: [{ value: 1 }, { value: 2 }] };
  const single = await panel([{ type: 'likert_single_stimulus', id: 's', ...likert }], 6);
  expect([...tally(single.flat().flatMap(({ conditions }) => conditions)).values()]).toEqual([
    4, 4, 4,
  ]);
  const [[multi]] = await panel([{ type: 'likert_multi_stimulus', id: 'm', ...likert }], 1);
  expect(multi.conditions).toHaveLength(2);
});

const lettered = (letters) => Object.fromEntries([...letters].map((name) => [name, 'low.wav']));
const spread = (counts) => Math.max(...counts.values()) - Math.min(...counts.values());

test('maxStimuli deals the conditions of a MUSHRA page equally often, and every pair of them', async () => {
  const page = mushraPage('a', {
    stimuli: lettered('abcdefg'),
    maxStimuli: 3,
    createAnchor35: true,
  });
  const dealt = (await panel([page], 35)).map(([{ conditions }]) => conditions.toSorted());
  expect(tally(dealt.flat())).toEqual(
    new Map([...[...'abcdefg'].map((name) => [name, 15]), ['reference', 35], ['anchor35', 35]]),
  );
  const pairs = tally(
    dealt
      .map((names) => names.filter((name) => name.length === 1))
      .flatMap(([a, b, c]) => [a + b, a + c, b + c]),
  );
  // Each of the 21 pairs meets 5 times in a perfect design.
  expect(pairs.size).toBe(21);
  expect(spread(pairs)).toBeLessThanOrEqual(4);
});

test('"maxStimuli: 0" means all', async () => {
  const likert = { stimuli: lettered('abc'), maxStimuli: 0, response: [{ value: 1 }] };
  const pages = ['single', 'multi'].map((id) => ({ type: `likert_${id}_stimulus`, id, ...likert }));
  const [steps] = await deals(pages, 1);
  expect(steps.map(({ conditions }) => conditions.length)).toEqual([1, 1, 1, 3]);
});

test('each pair of a preference or CCR page is dealt equally often in either order', async () => {
  const stimuli = lettered('abcd');
  const orders = async (page, listeners) => {
    const steps = (await panel([{ id: 'p', stimuli, ...page }], listeners)).flat();
    return [...tally(steps.map(({ conditions }) => conditions.join())).values()];
  };
  expect(await orders({ type: 'preference' }, 6)).toEqual(Array(12).fill(3));
  expect(await orders({ type: 'preference', maxPairs: 4 }, 6)).toEqual(Array(12).fill(2));
  expect(await orders({ type: 'ccr', reference: 'original.wav' }, 4)).toEqual(Array(8).fill(2));
});
