import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyze } from '../../analysis/index.ts';
import { parsePlan } from '../../analysis/design/plan.ts';
import { createRandom } from '../../stimuli-gen/random.ts';
import { responsesOf, simulatedRows } from './support.js';

const study = (options, plan) =>
  analyze(responsesOf(simulatedRows({ listeners: 3, ...options })), plan);

test('without groups in the plan, each trial is a group and a last one named All pools them', () => {
  const { groups } = study({ trials: ['t10', 't2'] });
  expect(groups.map(({ name, conditions }) => [name, conditions[0].n])).toEqual([
    ['t2', 3],
    ['t10', 3],
    ['All', 6],
  ]);
});

test('the reference, the anchors and training are inferred from their names, with warnings', () => {
  const conditions = ['Hidden Ref', 'opus', 'LP 7 kHz', 'LP3500'];
  const { design, warnings } = study({ conditions, trials: ['Training_1', 'train', 'piano'] });
  expect(design.conditions.map(({ role }) => role)).toEqual([
    'reference',
    'system',
    'mid anchor',
    'low anchor',
  ]);
  expect(design.trials).toEqual(['piano', 'train']);
  for (const name of ['Hidden Ref', 'LP 7 kHz', 'LP3500', 'Training_1'])
    expect(warnings.join()).toContain(`"${name}"`);
});

test('the plan overrides every inference', () => {
  const plan = { reference: false, anchors: { low: false }, training: [] };
  const { design } = study({ trials: ['training'] }, plan);
  expect(design.trials).toEqual(['training']);
  expect(new Set(design.conditions.map(({ role }) => role))).toEqual(new Set(['system']));
});

test('two conditions that could each be the reference are refused', () => {
  expect(() => study({ conditions: ['ref', 'HR', 'A'] })).toThrow(
    'could each be the hidden reference',
  );
});

test('a planned reference that nobody rated is refused with the nearest name', () => {
  expect(() => study({}, { reference: 'referense' })).toThrow('Did you mean "reference"?');
});

test('planned trials match whatever their case, and with + where webMUSHRA wrote a space', () => {
  const plan = { groups: [{ name: 'g', trials: ['Drums+saw', 'absent'] }] };
  const results = study({ trials: ['drums saw', 'other'] }, plan);
  expect(results.groups).toMatchObject([{ trials: ['drums saw'] }]);
  expect(results.warnings.join()).toContain('"absent"');
  expect(results.notes.join()).toMatch(/In no group.*"other"/);
});

test('labels name and order the systems between the reference and the anchors', () => {
  const { design } = study({}, { labels: { anchor35: 'Low', B: 'Second', A: 'First' } });
  expect(design.conditions.map(({ label }) => label)).toEqual([
    'reference',
    'Second',
    'First',
    'Low',
  ]);
});

test('spellings that differ in case or spaces are one name, unless they stand side by side', () => {
  const rows = simulatedRows({ listeners: 3, conditions: ['reference', 'my codec', 'x', 'X'] });
  const untidy = rows.map(([listener, trial, condition, score], at) =>
    at === 1 ? ['l1', 'T1', 'My  Codec', score] : [listener, trial, condition, score],
  );
  const { groups } = analyze(responsesOf(untidy));
  expect(groups).toEqual(analyze(responsesOf(rows)).groups);
  expect(groups[0].conditions).toHaveLength(4);
});

test('a repeated trial is averaged, with a warning', () => {
  const { groups, warnings } = analyze(
    responsesOf([
      ['a', 't', 'x', 20],
      ['a', 't', 'x', 50],
    ]),
  );
  expect(groups[0].conditions[0].scores).toEqual([35]);
  expect(warnings.join()).toContain('"t" more than once');
});

const incomplete = [
  ['a', 't1', 'x', 80],
  ['a', 't1', 'y', 70],
  ['a', 't2', 'x', 60],
  ['a', 't2', 'y', 30],
  ['b', 't1', 'x', 50],
  ['b', 't1', 'y', 45],
  ['b', 't2', 'x', 11],
  ['c', 't2', 'y', 99],
  ['c', 't2', 'z', 12],
];

test('conditions are paired only on the pages that hold both', () => {
  const { comparisons } = analyze(responsesOf(incomplete)).groups.at(-1);
  expect(comparisons).toMatchObject([
    { a: 'x', b: 'y', n: 3, v: 6, contrast: { mean: 12.5, df: 1 } },
    { a: 'y', b: 'z', n: 1, shift: 87 },
  ]);
});

test('averaging within listeners gives each listener one score and one difference', () => {
  const all = analyze(responsesOf(incomplete), { averageWithinListeners: true }).groups.at(-1);
  expect(all.conditions[0].scores).toEqual([30.5, 70]);
  expect(all.comparisons[0]).toMatchObject({ n: 2, shift: 12.5 });
});

test('the ANOVA drops a few unfinished listeners, and takes means when most rated a subset', () => {
  const rows = simulatedRows({ listeners: 6 });
  const anovaOf = (keep) => analyze(responsesOf(rows.filter(keep))).groups.at(-1).omnibus.anova;
  expect(anovaOf(([listener, trial]) => listener !== 'L1' || trial === 't1')).toMatchObject({
    listeners: 5,
    onListenerMeans: false,
  });
  expect(anovaOf(([listener, trial]) => listener < 'L4' === (trial === 't1'))).toMatchObject({
    listeners: 6,
    onListenerMeans: true,
  });
});

test('the plan’s correction and level decide significance', () => {
  const pair = (plan) =>
    study({ listeners: 7, trials: 1, conditions: ['ref', 'A', 'anchor'] }, plan).groups[0]
      .comparisons[1];
  expect(pair({})).toMatchObject({ p: 1 / 64, pAdjusted: 3 / 64, significant: true });
  expect(pair({ alpha: 0.04 }).significant).toBe(false);
  expect(pair({ alpha: 0.04, correction: 'hochberg' })).toMatchObject({
    pAdjusted: 1 / 64,
    significant: true,
  });
});

test('a warning says when no corrected test could be significant', () => {
  // With six comparisons, 6 × 2/2⁷ is above 0.05 and 6 × 2/2⁸ below.
  const warningsFor = (listeners) => study({ listeners, trials: 1 }).warnings.join();
  expect(warningsFor(7)).toMatch(/too small.*has 7 pairs.*needs 8 with 6 comparisons/);
  expect(warningsFor(8)).toBe('');
});

test('a session that was read twice under two ids draws a warning', () => {
  const rows = simulatedRows({ listeners: 2, trials: 5 });
  const copy = rows
    .filter(([listener]) => listener === 'L1')
    .map(([, ...rest]) => ['copy', ...rest]);
  expect(analyze(responsesOf([...rows, ...copy])).warnings.join()).toContain(
    'exactly the same scores',
  );
});

test('a study with nothing but training is explained', () => {
  expect(() => study({ trials: ['training'] })).toThrow(
    /no ratings to analyse.*Left out as training/,
  );
});

test('too many trials or comparisons are refused before any is tested', () => {
  expect(() => study({ listeners: 1, trials: 1001 })).toThrow(
    '1,001 trials, and the limit is 1,000',
  );
  const conditions = Array.from({ length: 400 }, (_, at) => `c${at}`);
  expect(() => study({ listeners: 1, trials: 1, conditions })).toThrow('the limit is 100,000');
});

test('neither the order of the rows nor the listeners’ names change any digit', () => {
  const statistics = (rows, plan) => {
    const { groups, unscreenedGroups, normality, screening, design, warnings } = analyze(
      responsesOf(rows),
      plan,
    );
    return { groups, unscreenedGroups, normality, design, warnings, kept: screening.kept.length };
  };
  const property = fc.property(
    fc.nat(),
    fc.integer({ min: 1, max: 9 }),
    fc.boolean(),
    (seed, listeners, averageWithinListeners) => {
      const random = createRandom(seed);
      const rows = simulatedRows({ listeners, seed, conditions: ['reference', 'A', 'B', 'C'] })
        .flatMap((row) => Array(random.uniform() < 0.9 ? 1 : random.integer(0, 2)).fill(row))
        .map(([listener, trial, condition, score]) => [
          listener,
          trial,
          condition,
          Math.max(0, score - random.integer(0, 110) / 10),
        ]);
      const ids = random.shuffle(Array.from({ length: 10 }, (_, at) => `other${at}`));
      const renamed = random
        .shuffle(rows)
        .map(([listener, ...rest]) => [ids[listener[1]], ...rest]);
      expect(statistics(renamed, { averageWithinListeners })).toEqual(
        statistics(rows, { averageWithinListeners }),
      );
    },
  );
  fc.assert(property, { seed: 5, numRuns: 12 });
});

test('a plan’s fault names the field, and a misspelt key the nearest one', () => {
  expect(() => parsePlan({ screening: { minTrial: 2 } })).toThrow(
    'screening has the unknown key "minTrial". Did you mean "minTrials"?',
  );
  expect(() => parsePlan({ groups: [{ name: 'g' }] })).toThrow('groups[0].trials must be a list');
  expect(() => parsePlan({ scale: { min: 5, max: 1 } })).toThrow('min below its max');
});

test('an empty plan is the default, and numbers and single names stand for lists of names', () => {
  expect(parsePlan(null)).toEqual({});
  expect(parsePlan({ training: 1, reference: 2 })).toEqual({ training: ['1'], reference: '2' });
});

test('any value gives a plan or a clear error', () => {
  const keys = fc.constantFrom(
    'reference',
    'anchors',
    'training',
    'labels',
    'groups',
    'scale',
    'screening',
    'columns',
    'seed',
  );
  const property = fc.property(
    fc.oneof(fc.jsonValue(), fc.dictionary(keys, fc.jsonValue())),
    (value) => {
      try {
        expect(parsePlan(value)).toBeTypeOf('object');
      } catch (error) {
        expect(error.name).toBe('InputError');
      }
    },
  );
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test('a plan may quote its numbers, and a key without a value counts as absent', () => {
  const written = {
    title: null,
    alpha: '0.01',
    screening: { referenceBelow: '85', exclude: null },
  };
  expect(parsePlan(written)).toEqual({ alpha: 0.01, screening: { referenceBelow: 85 } });
  expect(() => parsePlan({ alpha: 'small' })).toThrow('alpha must be a number from');
  expect(() => parsePlan({ seed: '1.5' })).toThrow('seed must be a whole number');
});
