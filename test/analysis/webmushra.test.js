import { expect, test } from 'vitest';
import { analyze } from '../../analysis/index.ts';
import { createRandom } from '../../stimuli-gen/random.ts';
import { advisedPlan, refusalOf } from './advice.js';
import { expectClose, read, rowsOf } from './support.js';

const oldHeading =
  'session_test_id,age,trial_id,rating_stimulus,rating_score,rating_time,rating_comment';

/** An old-form file from each listener's `[age, trials]`. A listener's scores are their number. */
function oldFile(listeners) {
  const lines = listeners.flatMap(([age, trials], index) =>
    [...trials].flatMap((trial) =>
      ['x', 'y'].map((name) => `test,${age},${trial},${name},${index + 1},500,`),
    ),
  );
  return [oldHeading, ...lines].join('\n');
}

test.each(
  Object.entries({
    'different answers': [
      [20, 'ab'],
      [30, 'ba'],
    ],
    'the same answers': [
      [20, 'abc'],
      [20, 'cab'],
      [30, 'abc'],
    ],
    'no answers, and a trial that ends one and starts the next': [
      ['', 'ab'],
      ['', 'ba'],
      ['', 'ab'],
    ],
    'a training page that each rated twice': [
      ['', 'tatb'],
      ['', 'tbta'],
    ],
    'every trial rated twice': [
      [20, 'abab'],
      [30, 'baab'],
      [40, 'abba'],
    ],
    'a repeated page, and a trial that one listener lacks': [
      [20, 'tatb'],
      [30, 'tat'],
      [40, 'tbta'],
      [40, 'tatb'],
    ],
    'subsets of one size': [
      ['', 'abc'],
      ['', 'dab'],
      ['', 'aeb'],
      ['', 'cde'],
    ],
    'subsets that do not overlap': [
      [20, 'ab'],
      [30, 'ac'],
      [30, 'de'],
      [40, 'bd'],
    ],
  }),
)('without session_uuid, listeners are told apart despite %s', async (_, listeners) => {
  const responses = await read(oldFile(listeners));
  expect(responses.ratings.map(({ listener }) => listener)).toEqual(
    responses.ratings.map(({ score }) => String(score)),
  );
  expect(responses.notes.join()).toContain(`${listeners.length} listeners were told apart`);
});

const listenersAreScores = ({ ratings }) =>
  ratings.every(({ listener, score }) => listener === String(score));
const withoutAnswers = (...trials) => oldFile(trials.map((own) => ['', own]));

test('a trial that could belong to either of two listeners is refused, with a cure that works', async () => {
  const file = withoutAnswers('abc', 'da');
  const message = await refusalOf(file);
  expect(message).toMatch(/line 8: this trial may end one listener’s.*session_uuid/);
  expect(advisedPlan(message)).toEqual({ trialsPerListener: [4, 1] });
  expect((await read(file, { plan: advisedPlan(message) })).warnings).toEqual([]);
  expect(listenersAreScores(await read(file, { plan: { trialsPerListener: [3, 2] } }))).toBe(true);
  expect(await refusalOf(file, { trialsPerListener: 2 })).toContain('add up to the 5 trials');
});

test('subsets of one size are the likelier of two readings, and the warning names the other', async () => {
  const file = withoutAnswers('abc', 'dab', 'cde');
  const responses = await read(file);
  expect(listenersAreScores(responses)).toBe(true);
  expect(responses.warnings[0]).toMatch(/3 listeners were told apart.*could also be 2 listeners/);
  expect(await read(file, { plan: advisedPlan(responses.warnings[0]) })).toMatchObject({
    ratings: responses.ratings,
    warnings: [],
  });
});

test('listeners who each drew some trials from a pool are found, or else a warning says so', async () => {
  const random = createRandom(3);
  const studies = Array.from({ length: 40 }, (_, at) => {
    const pool = [...'abcdefghijklmnopqrstuvwxyz'.slice(0, random.integer(8, 26))];
    const size = random.integer(3, 6);
    const draw = () => [random.integer(0, at % 4), random.shuffle([...pool]).slice(0, size)];
    return oldFile(Array.from({ length: random.integer(8, 20) }, draw));
  });
  const readings = await Promise.all(studies.map((file) => read(file)));
  const wrong = readings.filter((responses) => !listenersAreScores(responses));
  expect(wrong.length).toBeLessThanOrEqual(1);
  expect(wrong.filter(({ warnings }) => warnings.length === 0)).toEqual([]);
});

const heading =
  'session_test_id,remarks,session_uuid,trial_id,rating_stimulus,rating_score,rating_time,rating_comment,extra';
const file = `${heading}

test,"two\nlines",u1,a,reference,100,5,"'=1+1",0
test,"two\nlines",u1,a,'-6 dB,40,5,"'=1+1",0
${heading}
test,"two\nlines",u2,a,reference,90,5,,0
test (simulated),,u3,a,reference,80,5,,0
`;

test('blank rows, repeated headings, extra columns, long answers and guarded cells are read', async () => {
  const responses = await read(file);
  expect(rowsOf(responses)).toEqual([
    ['u1', 'a', 'reference', 100],
    ['u1', 'a', '-6 dB', 40],
    ['u2', 'a', 'reference', 90],
  ]);
  expect(responses.listeners.map(({ answers }) => answers)).toEqual(
    Array(2).fill({ remarks: 'two\nlines' }),
  );
  expect(analyze(responses).comments).toEqual([{ trial: 'a', condition: null, text: '=1+1' }]);
});

test('simulated sessions are left out, with a note, unless they are asked for', async () => {
  expect(analyze(await read(file))).toMatchObject({
    simulated: false,
    notes: expect.arrayContaining([expect.stringContaining('simulated sessions')]),
  });
  expect(analyze(await read(file, { includeSimulated: true }))).toMatchObject({
    simulated: true,
    ratings: 4,
  });
});

test('a row of units under the headings makes no listener', async () => {
  const units = oldFile([[20, 'a']]).replace('\n', '\n,years,,,,ms,\n');
  expect((await read(units)).listeners).toHaveLength(1);
});

test('a row of totals is no rating', async () => {
  expect((await read(`${oldFile([[20, 'a']])}\nTotal,40,,,600,1000,`)).ratings).toHaveLength(2);
});

test('a last row that was cut inside its score is refused', async () => {
  await expect(read(`${oldHeading}\ntest,20,a,x,100,5,\ntest,20,a,y,10`)).rejects.toThrow(
    'line 3: the row is cut short',
  );
});

const lines = (first, cells) =>
  [`session_test_id,${first}`, ...cells.map((cell) => `test,${cell}`)].join('\n');

test('BS.1116 difference grades are the condition’s grade less the reference’s, with a t-test', async () => {
  const grades = [
    [5, 4],
    [5, 3],
    [5, 2.5],
    [4.5, 5],
  ].map((pair) => `t,reference,mp3,${pair},9,`);
  const columns =
    'trial_id,rating_reference,rating_non_reference,rating_reference_score,rating_non_reference_score,rating_time,choice_comment';
  const results = analyze(await read(lines(columns, grades)));
  // From R: t.test(c(-1, -2, -2.5, 0.5)).
  const test = { mean: -1.25, t: -1.889822, p: 0.1551817, interval: [-3.35499, 0.85499] };
  expectClose(
    results.differenceGrades,
    [{ trial: 't', condition: 'mp3', grades: [-2.5, -2, -1, 0.5], ...test }],
    1e-5,
  );
  expect(results).toMatchObject({ ratings: 0, groups: [] });
});

test('paired comparisons get an exact binomial test of the decided answers, by trial and pooled', async () => {
  const answers = (trial, answer, count) =>
    Array(count).fill(`${trial},reference,mp3,${answer},9,`);
  const choices = [
    ...answers('t', 'correct', 5),
    ...answers('t', 'undecided', 2),
    ...answers('u', 'correct', 4),
    ...answers('u', 'incorrect', 1),
  ];
  const columns =
    'trial_id,choice_reference,choice_non_reference,choice_answer,choice_time,choice_comment';
  expectClose(analyze(await read(lines(columns, choices))).pairedComparisons, [
    { trial: 't', correct: 5, undecided: 2, share: 1, p: 2 / 32, significant: false },
    { trial: 'u', share: 0.8, p: 12 / 32 },
    { trial: null, share: 0.9, p: 22 / 1024, significant: true },
  ]);
});

test('Likert scales get counts, and means with intervals where their values are numbers', async () => {
  const answers = ['t,2,good,x,9', 't,10,NA,x,9', 't,-3,bad,x,9'];
  const { likert } = analyze(
    await read(lines('trial_id,stimuli_rating1,stimuli_rating2,stimuli,rating_time', answers)),
  );
  const once = (value) => ({ value, count: 1 });
  // From R: t.test(c(2, 10, -3)).
  const numeric = {
    scale: 1,
    counts: ['-3', '2', '10'].map(once),
    mean: 3,
    interval: [-13.28958, 19.28958],
  };
  expectClose(
    likert,
    [numeric, { scale: 2, n: 2, counts: ['bad', 'good'].map(once), mean: null }],
    1e-5,
  );
});

test("Likert values that are words follow the plan's scale, with those that nobody chose", async () => {
  const answers = ['t,often,x,9', 't,never,x,9', 't,always,x,9'];
  const responses = await read(lines('trial_id,stimuli_rating,stimuli,rating_time', answers));
  const likertScales = [
    ['never', 'once'],
    ['never', 'rarely', 'often', 'always'],
  ];
  expect(analyze(responses, { likertScales }).likert[0].counts).toEqual([
    { value: 'never', count: 1 },
    { value: 'rarely', count: 0 },
    { value: 'often', count: 1 },
    { value: 'always', count: 1 },
  ]);
});

test('Likert scales keep their numbers when columns are moved, and 1.0 is the value 1', async () => {
  const answers = ['t,far,1,x,9', 't,far,1.0,x,8'];
  const { likert } = analyze(
    await read(lines('trial_id,stimuli_rating2,stimuli_rating1,stimuli,rating_time', answers)),
  );
  expect(likert.map(({ scale, counts }) => [scale, counts])).toEqual([
    [1, [{ value: '1', count: 2 }]],
    [2, [{ value: 'far', count: 2 }]],
  ]);
});

test('the listeners of several files without ids are not counted twice', async () => {
  const likert = (trial) =>
    lines('age,trial_id,stimuli_rating,stimuli,rating_time', [
      `20,${trial},1,x,9`,
      `30,${trial},2,x,9`,
    ]);
  const { questionnaire } = analyze(await read({ 'lss.csv': likert('a'), 'lms.csv': likert('b') }));
  expect(questionnaire).toMatchObject([{ name: 'age', n: 2, numbers: { mean: 25 } }]);
});
