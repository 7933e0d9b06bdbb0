import { readFileSync } from 'node:fs';
import { range } from 'd3';
import { describe, expect, test } from 'vitest';
import { analyze } from '../../analysis/index.ts';
import { lettersOf } from '../../analysis/report/letters.ts';
import { outlineOf } from '../../analysis/report/outline.ts';
import { createRandom } from '../../stimuli-gen/random.ts';
import { expectClose, findingsOf, responsesOf, simulatedRows } from './support.js';

const r = JSON.parse(
  readFileSync(new URL('fixtures/inference-results.json', import.meta.url), 'utf8'),
);
const fixture = (name) => r.models.find((model) => model.name === name);
const rowsIn = (name) =>
  fixture(name).rows.map(([l, i, c, score]) => [`L${l}`, `t${i}`, `S${c}`, score]);
const resultsOf = (rows, plan) =>
  analyze(responsesOf(rows), { scale: { min: -100, max: 200 }, ...plan });
const allOf = (rows, plan) => resultsOf(rows, plan).groups.at(-1);
const methodsOf = (results) =>
  outlineOf(results).find(({ heading }) => heading === 'Methods').content[0].text;

/** One trial in which each listener's A lies this far above B. */
const withDifferences = (differences, trial = 't') =>
  differences.flatMap((difference, at) => [
    [`L${at}`, trial, 'A', 40 + at + difference],
    [`L${at}`, trial, 'B', 40 + at],
  ]);

test.each([
  ['a complete design', 'complete', 'paired-t', 'a complete design'],
  ['subsets of items', 'subsets-of-items', 'paired-t', 'subsets of items'],
  ['subsets of conditions', 'subsets-of-conditions', 'mixed-model', 'subsets of conditions'],
  ['a Latin square', 'latin-square', 'mixed-model', 'a Latin-square design'],
  ['separate items', 'separate-items', 'mixed-model', 'separate items'],
  ['groups of listeners', 'between-listeners', 'mann-whitney', 'a between-listeners design'],
])('%s: the design is named, and every pair gets its test', (name, design, method, phrase) => {
  const results = resultsOf(rowsIn(name));
  const all = results.groups.at(-1);
  const count = all.conditions.length;
  expect(all.design).toBe(design);
  expect(all.conclusions.map((one) => one.method)).toEqual(
    Array((count * (count - 1)) / 2).fill(method),
  );
  expectClose(all.model, fixture(name).test, 2e-4);
  expect(methodsOf(results)).toContain(phrase);
});

test('a contrast of the model is lmerTest’s, as a − b', () => {
  const { value, standardError, df } = fixture('a Latin square').lastLessFirst;
  const pair = allOf(rowsIn('a Latin square')).conclusions.find(({ a, b }) => a + b === 'S1S3');
  expectClose(pair, { difference: -value, standardError, df }, 2e-4);
});

test('a few missing ratings leave the design nearly complete, and the tests paired', () => {
  const all = allOf(rowsIn('a complete design').slice(1));
  expect(all.design).toBe('nearly-complete');
  expect(new Set(all.conclusions.map(({ method }) => method))).toEqual(new Set(['paired-t']));
});

test('a reference in every trial neither hides the design nor enters the model', () => {
  const rows = rowsIn('subsets of conditions');
  const references = rows.map(([listener, trial]) => [listener, trial, 'reference', 200]);
  const all = allOf([...rows, ...references]);
  expect(all.design).toBe('subsets-of-conditions');
  expectClose(all.model, fixture('subsets of conditions').test, 2e-4);
  expect(all.conclusions[0]).toMatchObject({
    a: 'reference',
    method: 'paired-t',
    verdict: 'higher',
  });
});

describe('many trials do not stand in for listeners', () => {
  const inTrials = (differences) =>
    range(10).flatMap((at) => withDifferences(differences, `t${at}`));

  test('four who disagree leave a pair undecided, and the findings say that the paper’s test does not', () => {
    const results = resultsOf(inTrials([20, 15, 12, -7]));
    const { comparisons, conclusions } = results.groups.at(-1);
    expect(comparisons[0].significant).toBe(true);
    // R: t.test(c(20, 15, 12, -7))
    expectClose(
      conclusions[0],
      { difference: 10, p: 0.1887721, interval: [-8.782725, 28.78273], verdict: 'undecided' },
      1e-5,
    );
    expect(findingsOf(results)).toMatch(
      /Undecided: A against B.*disagrees: it claims a difference for A against B/,
    );
    expect(findingsOf(results)).not.toContain('significantly higher');
  });

  test('three who agree exactly are untestable for that reason, and not for their number alone', () => {
    const results = resultsOf(inTrials([20, 20, 20]));
    expect(results.groups.at(-1).conclusions).toMatchObject([
      { difference: 20, verdict: 'untestable', obstacle: 'no-spread' },
    ]);
    expect(findingsOf(results)).toContain('Untestable, as the listeners agreed exactly');
  });

  test('one listener is untestable', () => {
    const results = resultsOf(inTrials([20]));
    expect(results.groups.at(-1).conclusions).toMatchObject([
      { difference: 20, interval: null, p: null, pAdjusted: null, verdict: 'untestable' },
    ]);
    expect(findingsOf(results)).toContain(
      'Untestable, as there were too few listeners: A against B.',
    );
  });
});

test.each([
  [[9, 9, 9, 9, 9, 9], { method: 'sign', p: 2 / 64, verdict: 'higher' }],
  [[9, 9, 9], { verdict: 'untestable' }],
  [[0, 0, 0], { p: 1, verdict: 'undecided' }],
  // R: t.test(c(1, 1, 1, 1, 0, 0, 0, 0) - 1/16). Without the correction p would be 0.033.
  [[1, 1, 1, 1, 0, 0, 0, 0], { method: 'continuity-t', p: 0.05378657, verdict: 'undecided' }],
])('the differences %j give %j', (differences, expected) => {
  expectClose(allOf(withDifferences(differences)).conclusions[0], expected, 1e-5);
});

test('separate panels get Mann–Whitney’s p with Welch’s interval, or Welch’s p if they are tiny', () => {
  const panels = (a, b) =>
    allOf([
      ...a.map((score, at) => [`a${at}`, 't', 'A', score]),
      ...b.map((score, at) => [`b${at}`, 't', 'B', score]),
    ]).conclusions[0];
  const { a, b, ranks, welch } = r.samples[0];
  expectClose(panels(a, b), { p: ranks.p, interval: welch.interval });
  expect(panels([30, 32, 35], [70, 74, 71])).toMatchObject({ method: 'welch-t', verdict: 'lower' });
});

describe('where B was rated only in the easy trials, 15 below A', () => {
  const random = createRandom(3);
  const rows = range(8).flatMap((listener) =>
    [85, 85, 35, 35, 35].flatMap((level, at) =>
      ['A', 'B']
        .slice(0, level > 50 ? 2 : 1)
        .map((name, rank) => [
          `L${listener}`,
          `t${at}`,
          name,
          level - 15 * rank + random.integer(-3, 3),
        ]),
    ),
  );
  const results = resultsOf(rows);
  const all = results.groups.at(-1);

  test('the paper’s medians put B first, but the conclusion and the estimates put A', () => {
    expect(all.conditions[0].median).toBeLessThan(all.conditions[1].median);
    expect(all.conclusions[0].verdict).toBe('higher');
    expect(Math.abs(all.conclusions[0].difference - 15)).toBeLessThan(2);
    expect(Math.abs(all.estimates[0].mean - all.estimates[1].mean - 15)).toBeLessThan(2);
    expect(findingsOf(results)).toMatch(/adjusted for listeners and items, were A .* and B/);
  });

  test('the box plot draws A above B, from the trials that hold both', () => {
    const figure = outlineOf(results)
      .flatMap(({ content }) => content)
      .find(({ name }) => name === 'box-plots');
    const [ofA, ofB] = figure.drawing.shapes
      .filter(({ strokeWidth }) => strokeWidth === 1.7)
      .map(({ path }) => Number(path.split(' ').at(-1)));
    expect(ofA).toBeLessThan(ofB);
    expect(figure.caption).toContain('the trials that hold every condition');
  });
});

test('conditions that each have one item of their own are untestable, and their means not compared', () => {
  const rows = withDifferences([30, 28, 33, 25, 31]).map((row) => row.with(1, `item ${row[2]}`));
  const results = resultsOf(rows);
  expect(results.groups.at(-1).conclusions).toMatchObject([
    { verdict: 'untestable', obstacle: 'different-items' },
  ]);
  expect(findingsOf(results)).toMatch(
    /cannot be compared.*Untestable, as they were rated on different items/,
  );
});

test('beyond the model’s limits, a note says what was done instead', () => {
  const rows = range(3).flatMap((listener) =>
    range(510).map((item) => [
      `L${listener}`,
      `t${item}`,
      `S${(listener + item) % 2}`,
      (item * 37 + listener * 11) % 90,
    ]),
  );
  const results = resultsOf(rows, {
    groups: [{ name: 'all', trials: range(510).map((item) => `t${item}`) }],
  });
  expect(results.groups[0].conclusions[0].method).toBe('mixed-model');
  expect(results.notes.join()).toContain('at most 500 items and conditions');
});

test('two conditions share a letter exactly if they are undecided', () => {
  for (const seed of [1, 2, 3]) {
    const all = allOf(simulatedRows({ listeners: 6, conditions: [...'ABCDEFGH'], seed }));
    const letters = lettersOf(all);
    expect(letters.size).toBe(8);
    for (const { a, b, verdict } of all.conclusions) {
      const share = [...letters.get(a)].some((letter) => letters.get(b).includes(letter));
      expect(share, `${a} and ${b}`).toBe(verdict === 'undecided');
    }
  }
});

describe('other page types', () => {
  const choicesOf = (trial, correct, repeats) =>
    correct.flatMap((count, at) =>
      range(repeats).map((repeat) => ({
        listener: `L${at}`,
        trial,
        condition: 'x',
        answer: repeat < count ? 'correct' : 'incorrect',
      })),
    );
  const analyzed = (more, plan) => analyze(responsesOf([], more), plan);

  test('with one choice from each listener, the conclusion is the binomial test', () => {
    const { overListeners, pairedComparisons } = analyzed({
      choices: choicesOf('t', [1, 1, 1, 1, 1, 1, 1, 1, 0, 0], 1),
    });
    const [{ conclusions, estimates }] = overListeners.pairedComparisons;
    expectClose(conclusions[0], { p: 112 / 1024, difference: 0.3, verdict: 'undecided' });
    expectClose(estimates[0].interval, pairedComparisons[0].interval);
  });

  test('repeats give a result for each listener, and three listeners no conclusion', () => {
    const results = analyzed({
      choices: [...choicesOf('click', [6, 6, 6], 6), ...choicesOf('hum', [3, 2, 4], 6)],
    });
    const [click] = results.overListeners.pairedComparisons;
    expectClose(click.byListener[0], { listener: 'L0', n: 6, mean: 1, p: 2 / 64 });
    expect(click.conclusions[0].verdict).toBe('untestable');
    expect(findingsOf(results)).toMatch(
      /click.*18 of 18.*3 of 3 listeners were above chance.*hum.*9 of 18.*0 of 3/,
    );
  });

  test('one listener who always hears the difference does not speak for the others', () => {
    const results = analyzed({ choices: choicesOf('t', [40, 20, 21, 19, 22, 20, 19], 40) });
    expect(results.pairedComparisons[0].p).toBeLessThan(0.05);
    expect(results.overListeners.pairedComparisons[0].conclusions[0].verdict).toBe('undecided');
  });

  test('difference grades are averaged for each listener, in the plan’s groups, and ids stay private', () => {
    const grades = [20, 15, 12, -7].flatMap((tenths, at) =>
      ['g1', 'g2', 'g3'].map((trial) => ({
        listener: `${at}@lab.example`,
        trial,
        condition: 'x',
        referenceGrade: 4,
        conditionGrade: 4 - tenths / 10,
      })),
    );
    const results = analyzed({ grades }, { groups: [{ name: 'speech', trials: ['g1', 'g2'] }] });
    const [speech, rest] = results.overListeners.differenceGrades;
    expect([speech.trials, rest.trials]).toEqual([['g1', 'g2'], ['g3']]);
    expectClose(
      speech.conclusions[0],
      { b: 'hidden reference', difference: -1, p: 0.1887721 },
      1e-5,
    );
    expect(JSON.stringify(results)).not.toContain('@');
  });

  test('Likert trials are pooled only by the plan, and words count only in a known order', () => {
    const words = ['bad', 'fair', 'good'];
    const likertAnswers = range(7).flatMap((at) =>
      ['q', 'r'].flatMap((trial) =>
        [
          ['x', 2],
          ['y', at % 2],
        ].map(([condition, place]) => ({
          listener: `L${at}`,
          trial,
          condition,
          scale: 1,
          value: words[place],
        })),
      ),
    );
    expect(findingsOf(analyzed({ likertAnswers }))).toContain('only counted');
    const ordered = { likertScales: [words] };
    expect(analyzed({ likertAnswers }, ordered).overListeners.likert).toHaveLength(2);
    const pooled = analyzed(
      { likertAnswers },
      { ...ordered, groups: [{ name: 'both', trials: ['q', 'r'] }] },
    );
    expectClose(pooled.overListeners.likert, [
      { name: 'both', conclusions: [{ difference: 11 / 7, verdict: 'higher' }] },
    ]);
  });
});

describe('warnings about the screening', () => {
  const rows = simulatedRows({ listeners: 6, trials: ['Übung 1', 'a', 'b', 'c'] });
  const missing = (misses) =>
    rows.map((row) => (row[2] === 'reference' && misses(row) ? row.with(3, 60) : row));
  const warningsOf = (some, plan) => analyze(responsesOf(some), plan).warnings.join('\n');

  test('the trial behind most exclusions is named, with a cure that works', () => {
    const hard = missing(([listener, trial]) => trial === 'Übung 1' && listener < 'L5');
    const warnings = warningsOf(hard, { training: [] });
    expect(warnings).toMatch(/excluded 4 of the 6 listeners.*4 rated "reference" below 90/);
    const training = JSON.parse(/"training: (\[.*\])"/.exec(warnings)[1]);
    expect(training).toEqual(['Übung 1']);
    expect(analyze(responsesOf(hard), { training }).screening.excluded).toEqual([]);
  });

  test('no trial is blamed for listeners who miss everywhere', () => {
    const warnings = warningsOf(
      missing(([listener]) => listener < 'L3'),
      { training: [] },
    );
    expect(warnings).not.toMatch(/Most exclusions|Screening excluded/);
  });

  test('sliders that were all left at 100 pass the screening, but not without a word', () => {
    const idle = rows.map((row) =>
      row[0] === 'L2' || (row[0] === 'L3' && row[1] < 'Ü') ? row.with(3, 100) : row,
    );
    expect(warningsOf(idle, { training: [] })).toContain(
      '"L2" gave every sound 100 and "L3" rated all sounds alike in 3 of 4 trials',
    );
    expect(warningsOf(idle, { screening: { exclude: ['L2', 'L3'] } })).not.toContain('untouched');
  });
});
