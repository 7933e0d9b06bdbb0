// Who gave each row of webMUSHRA's files, and the rows that its PHP writes in ways of its own.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { advisedPlan, analyzed, refusalOf } from './advice.js';
import { read } from './support.js';

const headings = {
  mushra: 'trial_id,rating_stimulus,rating_score,rating_time,rating_comment',
  paired: 'trial_id,choice_reference,choice_non_reference,choice_answer,choice_time,choice_comment',
  lss: 'trial_id,stimuli_rating,stimuli,rating_time',
};
const fileOf = (type, questions, rows) =>
  [['session_test_id', ...questions, headings[type]], ...rows.map((row) => ['demo', row])].join(
    '\n',
  );
const choice = (who, trial = 't') => `${who},${trial},reference,x,correct,9,`;
const idsIn = (list) => list.map(({ listener }) => listener);

test.each(['vp_id', 'Participant', 'subject_code', 'PROLIFIC_PID', 'code_anonyme', 'ID'])(
  'the question %s names the listeners, and is no answer',
  async (heading) => {
    const rows = [choice('P7,20'), choice('3,21'), choice('3,21', 'u'), choice('p7,20', 'u')];
    const responses = await read(fileOf('paired', [heading, 'age'], rows));
    expect(idsIn(responses.choices)).toEqual(['P7', '3', '3', 'P7']);
    expect(responses.listeners[0].answers).toEqual({ age: '20' });
    expect(responses.warnings).toEqual([]);
  },
);

test('a column of ids may be added at the end, where a bare id only numbers the rows', async () => {
  const rows = [`${choice(20)},a`, `${choice(20, 'u')},b`];
  const fileWith = (heading) => fileOf('paired', ['age'], rows).replace('\n', `,${heading}\n`);
  expect(idsIn((await read(fileWith('listener'))).choices)).toEqual(['a', 'b']);
  expect(idsIn((await read(fileWith('id'))).choices)).toEqual(['1', '1']);
});

test('a subject of study, a placeholder and a blank are no ids', async () => {
  const fields = ['music,20', 'music,21', 'law,22', 'law,23'].map((who) => choice(who));
  expect((await read(fileOf('paired', ['subject', 'age'], fields))).listeners).toHaveLength(4);
  const ids = ['1', 'test', 'test', '', '2'].map((who) => choice(who));
  expect(idsIn((await read(fileOf('paired', ['vp_id'], ids))).choices)).toEqual([
    '1',
    'unnamed 1',
    'unnamed 2',
    'unnamed 3',
    '2',
  ]);
});

test('names tell listeners apart, and stay out of the results', async () => {
  const rows = [
    choice('Ann,20'),
    choice('Ann,50'),
    choice('Bo,30'),
    choice('Cy,30'),
    choice('Bo,30', 'u'),
  ];
  const file = fileOf('paired', ['name', 'age'], rows);
  expect(idsIn((await read(file)).choices)).toEqual(['1', '2', '3', '4', '3']);
  expect(JSON.stringify(await analyzed(file))).not.toContain('Ann');
});

test('ids that the plan omits, and students’ numbers, are replaced by numbers too', async () => {
  const idsUnder = async (heading, plan) =>
    idsIn((await read(fileOf('paired', [heading], [choice(4711), choice(815)]), { plan })).choices);
  expect(await idsUnder('code', { omitAnswers: ['code'] })).toEqual(['1', '2']);
  expect(await idsUnder('Matrikelnummer')).toEqual(['1', '2']);
});

test('an id that answered twice draws a warning, whose plan parts the sessions', async () => {
  const file = fileOf(
    'paired',
    ['vp'],
    ['1', '2', '1'].map((who) => choice(who)),
  );
  const { listeners, warnings } = await read(file);
  expect(listeners).toHaveLength(2);
  expect((await read(file, { plan: advisedPlan(warnings[0]) })).listeners).toHaveLength(3);
});

test('sessions with one id are one listener, and the plan may name any column', async () => {
  const rows = ['a,k,u1,t,x,10,9,', 'b,k,u2,t,x,20,9,', 'a,k,u3,u,x,30,9,'];
  const file = fileOf('mushra', ['participant_id', 'seat', 'session_uuid'], rows);
  const keptWith = async (plan) => (await analyzed(file, plan)).screening.kept;
  expect(await keptWith({})).toEqual(['a', 'u2']);
  expect(await keptWith({ joinSessions: false })).toEqual(['u1', 'u2', 'u3']);
  expect(await keptWith({ columns: { listener: ['seat'] } })).toEqual(['k']);
  expect(await refusalOf(file, { columns: { listener: ['seats'] } })).toContain('mean "seat"?');
});

test('the stimuli of one trial are one listener’s, though each has its own time', async () => {
  const rows = ['t,4,x,7', 't,3,y,8', 't,2,z,9', 't,1,y,5', 't,2,z,6', 't,3,x,4'];
  expect(idsIn((await read(fileOf('lss', [], rows))).likertAnswers).join('')).toBe('111222');
});

/** A results folder in which the second listener misses the reference and gives Likert answers of 1. */
function folderOf(question, answers) {
  const mushra = answers.map((own, at) => `${own},u${at + 1},m,reference,${at === 1 ? 9 : 99},5,`);
  const lss = answers.map((own, at) => `${own},l,${at === 1 ? 1 : 5},x,7`);
  return {
    'mushra.csv': fileOf('mushra', [question, 'session_uuid'], mushra),
    'lss.csv': fileOf('lss', [question], lss),
  };
}

test.each([
  ['age', [20, 30, 40]],
  ['age', [20, 20, 20]],
  ['vp_id', [7, 8, 9]],
  ['email', ['a@b.example', 'c@d.example', 'e@f.example']],
])('screening reaches a folder’s other files, by %s %j', async (question, answers) => {
  const { screening, likert } = await analyzed(folderOf(question, answers));
  expect(screening).toMatchObject({ kept: ['u1', 'u3'], excluded: ['u2'] });
  expect(likert[0]).toMatchObject({ n: 2, mean: 5 });
});

test('matching by order draws a warning, whose plan undoes it', async () => {
  const folder = folderOf('age', [20, 20, 20]);
  const { warnings } = await read(folder);
  expect(warnings).toEqual([expect.stringContaining('by their order')]);
  expect((await analyzed(folder, advisedPlan(warnings[0]))).likert[0].n).toBe(3);
  expect((await read(folderOf('age', [20, 30, 40]))).warnings).toEqual([]);
});

test('listeners are not matched where their numbers differ, nor between files of one kind', async () => {
  const folder = folderOf('age', [20, 20, 30]);
  folder['mushra.csv'] = folder['mushra.csv'].replace(/\n.*u1.*/, '');
  expect(idsIn((await read(folder)).likertAnswers)).toEqual(['lss 1', 'lss 2', 'u3']);
  const lab = (score) => fileOf('mushra', ['age'], [`20,t,x,${score},9,`]);
  expect((await read({ 'a.csv': lab(1), 'b.csv': lab(2) })).listeners).toHaveLength(2);
});

test('among several files, the advice on trials names the file that it means', async () => {
  const files = {
    'a.csv': fileOf('mushra', [], ['t,x,1,9,', 't,x,2,8,']),
    'b.csv': 'listener,A,B\nk,1,2',
  };
  const plan = advisedPlan((await read(files)).warnings[0]);
  expect(plan).toEqual({ trialsPerListener: { a: 1 } });
  expect((await read(files, { plan })).warnings).toEqual([]);
});

test.each([
  ['fewer', 'stimuli_rating1,stimuli_rating2', ''],
  ['more', 'stimuli_rating', ''],
  ['fewer, padded by a spreadsheet,', 'stimuli_rating1,stimuli_rating2', ','],
])('Likert rows with %s scales than the headings are read', async (_, scales, padding) => {
  const file = `session_test_id,trial_id,${scales},stimuli,rating_time\nd,two,1,2,7,900\nd,one,3,7,800${padding}`;
  expect((await read(file)).likertAnswers).toMatchObject([
    { trial: 'two', condition: '7', scale: 1, value: '1' },
    { trial: 'two', condition: '7', scale: 2, value: '2' },
    { trial: 'one', condition: '7', scale: 1, value: '3' },
  ]);
});

test('such rows are refused once a column stands after them', async () => {
  const file = `session_test_id,trial_id,stimuli_rating1,stimuli_rating2,stimuli,rating_time,x\nd,two,1,2,C1,900,y\nd,one,3,C1,800,,y`;
  expect(await refusalOf(file)).toContain('line 3: the row has a number for its stimulus');
});

test('rows from after the questionnaire changed are read, and a decimal comma is still refused', async () => {
  const fileWith = (...rows) =>
    fileOf('mushra', ['age', 'session_uuid'], ['20,u1,t,x,1,9,', ...rows]);
  expect((await read(fileWith('f,30,u2,t,x,2,9,', 'u3,t,x,3,9,ok'))).ratings).toMatchObject(
    [1, 2, 3].map((score) => ({ listener: `u${score}`, trial: 't', condition: 'x', score })),
  );
  expect(await refusalOf(fileWith('30,u2,t,x,61,5,9,ok'))).toContain('more cells');
});

test('backslashes and quotation marks are read as PHP writes them, and as spreadsheets do', async () => {
  const php = (text) => `"${text.replace(/(?<!\\)"/g, '""')}"`;
  const standard = (text) => `"${text.replaceAll('"', '""')}"`;
  const remark = fc.constantFrom(
    ...[
      'ok :-\\',
      'said \\"x\\", fine',
      'a \\"b\\"',
      'C:\\\\',
      '5" "cone"',
      'one\ntwo, three',
      'plain',
    ],
  );
  const property = fc.asyncProperty(
    fc.constantFrom(php, standard),
    fc.array(fc.tuple(remark, remark), { minLength: 1, maxLength: 4 }),
    async (quote, remarks) => {
      const rows = remarks.map(([a, b], at) => `${quote(a)},u${at},t,x,50,9,${quote(b)}`);
      const { listeners, ratings } = await read(fileOf('mushra', ['fb', 'session_uuid'], rows));
      expect(listeners.map(({ answers }, at) => [answers.fb, ratings[at].comment])).toEqual(
        remarks,
      );
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 100 });
});
