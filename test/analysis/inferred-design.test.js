// What is guessed from names, how the report says so, and that the proposed plan overrules it.
import { expect, test } from 'vitest';
import { analyze } from '../../analysis/index.ts';
import { advisedPlan } from './advice.js';
import { responsesOf, simulatedRows } from './support.js';

const study = (options, plan) => analyze(responsesOf(simulatedRows(options)), plan);
const rolesOf = ({ design }) => design.conditions.map(({ role }) => role);

test('webMUSHRA’s own names and the plan’s roles are no guess, and draw no warning', () => {
  const conditions = ['reference', 'A', 'anchor35'];
  expect(study({ conditions }).warnings).toEqual([]);
  expect(study({ conditions: ['ref', 'A'] }, { reference: 'ref' }).warnings).toEqual([]);
});

test('other names draw one warning, whose plan makes systems of them', () => {
  const options = { conditions: ['original', 'A', 'LP3500'] };
  const { warnings } = study(options);
  expect(warnings).toHaveLength(1);
  const overruled = study(options, { ...advisedPlan(warnings[0]), ...advisedPlan(warnings[0], 1) });
  expect(rolesOf(overruled)).toEqual(['system', 'system', 'system']);
  expect(overruled.warnings).toEqual([]);
});

/** One of the three listeners gives the natural recording a 4, as is usual in a MOS test. */
const mos = (natural, plan) =>
  analyze(
    responsesOf(
      [5, 5, 4].flatMap((score, at) => [
        [`L${at}`, 't', natural, score],
        [`L${at}`, 't', 'ours', 2 + at],
      ]),
    ),
    plan,
  );

test.each(['original', 'reference', 'ref'])('%s screens nobody on a scale of 1 to 5', (name) => {
  const { screening, warnings } = mos(name);
  expect(screening.excluded).toEqual([]);
  expect(mos(name, { scale: { min: 1, max: 5 } }).screening.excluded).toEqual([]);
  expect(mos(name, advisedPlan(warnings[0])).screening.excluded).toEqual(['L2']);
});

test('a threshold in the plan, or the word hidden, shows that such a test is MUSHRA', () => {
  expect(mos('ref', { screening: { referenceBelow: 4.5 } }).screening.excluded).toEqual(['L2']);
  expect(mos('hidden_ref').screening.excluded).toEqual(['L2']);
});

test.each([
  'Entrainement',
  'entraînement_2',
  'Uebung1',
  'mushraTraining',
  'Тренировка',
  '練習1',
  '연습',
])('the trial %s is training, with a warning whose plan counts it', (name) => {
  const options = { trials: [name, 'restraining', 'train'], listeners: 2 };
  const { design, warnings } = study(options);
  expect(design.training).toEqual([name]);
  expect(study(options, advisedPlan(warnings[0])).design.training).toEqual([]);
});

test('spellings are merged with a warning, whose plan keeps them apart', () => {
  const responses = responsesOf([
    ['a', 't', 'reference', 100],
    ['A', 'u', 'reference', 100],
  ]);
  const { screening, warnings } = analyze(responses);
  expect(screening.kept).toHaveLength(1);
  expect(analyze(responses, advisedPlan(warnings[0])).screening.kept).toHaveLength(2);
});

function choicesIn(trials, plan) {
  const choices = ['a', 'b'].flatMap((listener) =>
    trials.map((trial) => {
      const answer = trial.startsWith('square') ? 'correct' : 'incorrect';
      return { listener, trial, condition: 'x', answer };
    }),
  );
  const { pairedComparisons, warnings } = analyze(responsesOf([], { choices }), plan);
  const own = pairedComparisons.filter(({ trial }) => trial !== null);
  return { counts: own.map(({ trial, correct, n }) => `${trial} ${correct}/${n}`), warnings };
}
const numbered = (...items) => items.flatMap((item) => [0, 1, 2].map((at) => `${item}_0${at}`));

test('numbered choices are repeats of their item, with a warning whose plan parts them', () => {
  const { counts, warnings } = choicesIn(numbered('square', 'noise'));
  expect(counts).toEqual(['noise 0/6', 'square 6/6']);
  expect(choicesIn(numbered('square', 'noise'), advisedPlan(warnings[0])).counts).toHaveLength(6);
});

test('numbers alone, numbered ratings and trials that the plan’s groups name are not repeats', () => {
  expect(choicesIn(numbered('square')).counts).toHaveLength(3);
  expect(choicesIn(numbered('trial', 'trial_random')).counts).toHaveLength(6);
  expect(study({ trials: numbered('speech', 'music') }).design.trials).toHaveLength(6);
  const trials = ['harp', 'harp_rep2'];
  expect(study({ trials }).design.trials).toEqual(['harp']);
  expect(study({ trials }, { groups: [{ name: 'g', trials }] }).design.trials).toEqual(trials);
});

test('the plan names repeats by a list or by their start, and their ratings are averaged', () => {
  const responses = responsesOf([
    ['a', 'first', 'x', 20],
    ['a', 'again_1', 'x', 30],
    ['a', 'again_2', 'x', 70],
  ]);
  const results = analyze(responses, { reference: false, repeats: { harp: ['first', 'again*'] } });
  expect(results.groups[0]).toMatchObject({ name: 'harp', conditions: [{ scores: [40] }] });
  expect(results.warnings).toEqual([]);
  expect(() => analyze(responses, { repeats: { harp: ['firsd'] } })).toThrow('mean "first"?');
});
