import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyze } from '../../analysis/index.ts';
import { outlineOf } from '../../analysis/report/outline.ts';
import { fitBradleyTerry } from '../../analysis/stats/bradley-terry.ts';
import { expectClose, responsesOf } from './support.js';

const r = JSON.parse(
  readFileSync(new URL('fixtures/preference-results.json', import.meta.url), 'utf8'),
);

/** Analyses `[listener, a, b, a's share of the win, trial]` rows. */
function resultsOf(rows) {
  const preferences = rows.flatMap(([listener, a, b, share, trial = 't']) => [
    { listener: `L${listener}`, trial, condition: `C${a}`, versus: `C${b}`, score: share },
    { listener: `L${listener}`, trial, condition: `C${b}`, versus: `C${a}`, score: 1 - share },
  ]);
  return analyze(responsesOf([], { preferences }));
}

const panel = (count, rowsOf) => Array.from({ length: count }, (_, id) => rowsOf(id)).flat();
const findingsOf = (results) => JSON.stringify(outlineOf(results)[0].content);

test.each(r)('Bradley–Terry scores, intervals and tests are R’s with $name', (expected) => {
  const [{ scores, conclusions, regularised }] = resultsOf(expected.rows).preferences;
  expectClose(
    {
      regularised,
      scores: scores.map(({ score, interval }) => [score, ...interval]),
      differences: conclusions.map(({ difference, interval }) => [difference, ...interval]),
      p: conclusions.map(({ p }) => p),
    },
    { ...expected, name: undefined, rows: undefined },
    1e-6,
  );
});

test('a unanimous panel reaches a conclusion, although no finite score fits it best', () => {
  const results = resultsOf(panel(10, (id) => [[id, 1, 2, 1]]));
  const [{ conclusions, regularised, pairs }] = results.preferences;
  expect(pairs).toEqual([{ a: 'C1', b: 'C2', winsA: 10, winsB: 0, ties: 0 }]);
  expect([regularised, conclusions[0].verdict]).toEqual([true, 'higher']);
  // prop.test(10, 10) in R
  expectClose(conclusions[0], { p: 0.004426526, difference: Math.log(10.5 / 0.5) }, 1e-6);
  // qlogis(prop.test(10, 10)$conf.int[1])
  expectClose(conclusions[0].interval[0], 0.6431394, 1e-5);
  expect(findingsOf(results)).toContain('never lost');
});

test('three who agree once reach none, although their evidence hardly varies', () => {
  const rows = panel(3, (id) => [
    [id, 1, 2, 1],
    [id, 1, 3, 1],
    [id, 2, 3, 1],
    [id, 3, 4, id % 2],
    [id, 2, 4, 1],
  ]);
  expect(resultsOf(rows).preferences[0].conclusions[0].p).toBeGreaterThan(0.2);
});

test('a few listeners who disagree reach no conclusion, however many items they hear', () => {
  const rows = panel(4, (id) => panel(50, (item) => [[id, 1, 2, Number(id > 0), `t${item}`]]));
  const all = resultsOf(rows).preferences.at(-1);
  expect([all.name, all.conclusions[0].verdict]).toEqual(['All', 'undecided']);
  expect(all.scores[0].interval[0]).toBeLessThan(0);
});

test('nothing but ties is undecided, one listener is untestable, and unlinked conditions get no scores', () => {
  const first = (rows) => resultsOf(rows).preferences[0];
  expect(first(panel(8, (id) => [[id, 1, 2, 0.5]])).conclusions).toMatchObject([{ p: 1 }]);
  expect(first([[1, 1, 2, 1]])).toMatchObject({
    scores: [{ interval: null }, { interval: null }],
    conclusions: [{ verdict: 'untestable' }],
  });
  const unlinked = resultsOf([
    [1, 1, 2, 1],
    [2, 3, 4, 1],
  ]);
  expect(unlinked.preferences[0].scores).toEqual([]);
  expect(findingsOf(unlinked)).toContain('do not link all conditions');
});

test('the ends of a long chain of unanimous pairs differ as surely as the signs say', () => {
  const chain = Array.from({ length: 24 }, (_, a) => ({ a, b: a + 1, share: 1 }));
  const model = fitBradleyTerry(Array(20).fill(chain), 25);
  expect(model.test(0, 24)).toBe(2 ** -19);
  expect(model.test(0, 24, 5)).toBeLessThan(0.001);
});
