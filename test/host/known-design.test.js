// What a hosted study knows about its trials and listeners reaches the analysis unguessed.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { overview } from '../../src/lib/results/overview.ts';
import { readDatabase } from '../../src/lib/store/checked-store.ts';
import { scratchFolder } from '../support/folders.js';
import { begin, exportOf, open, resultsOf, take } from '../support/hosted.js';
import { mushraPage, tone, writeFiles, writeStudy } from '../support/studies.js';

const scores = (byName) => (conditions) => conditions.map((name) => byName[name] ?? 100);
const good = scores({ low: 20, high: 70 });
const picks = (isRight) => (conditions) => Number((conditions[0] === 'reference') !== isRight);
const onePair = { stimuli: { low: 'low.wav' } };
const pairPage = mushraPage('pair', { type: 'paired_comparison', ...onePair });
const gradePage = mushraPage('grades', { type: 'bs1116', ...onePair });
const response = [{ value: 1 }, { value: 2 }];
const likertPage = { type: 'likert_single_stimulus', id: 'likert', response, ...onePair };
const otherPages = [pairPage, gradePage, likertPage];
const otherAnswers = [picks(true), scores({ low: 3, reference: 5 }), [[1]]];
const otherCounts = ({ pairedComparisons, differenceGrades, likert }) =>
  [pairedComparisons, differenceGrades, likert].map(([{ n }]) => n);

async function hosted(study, ...listeners) {
  const folder = writeStudy(study);
  const sessions = await open(folder);
  const taken = [];
  for (const [answers, participant] of listeners)
    taken.push(await take(sessions, answers, participant));
  return { folder, sessions, taken };
}

/** The results of a study, which its export and its responses.csv alone must give too. */
async function results(folder, plan) {
  const exported = exportOf(folder);
  const alone = join(scratchFolder(), 'responses.csv');
  cpSync(join(exported, 'responses.csv'), alone);
  const expected = await resultsOf([folder], plan);
  for (const input of [exported, alone]) expect(await resultsOf([input], plan)).toEqual(expected);
  return expected;
}

test('a trial counts whatever its name, unless the study marks it as training', async () => {
  const pages = [mushraPage('first', { training: true }), mushraPage('practice-room')];
  const { folder } = await hosted({ pages }, [[good, good]]);
  expect((await results(folder)).design).toMatchObject({
    trials: ['practice-room'],
    training: ['first'],
  });
  const table = join(exportOf(folder), 'mushra.csv');
  expect((await resultsOf([table])).design.trials).toEqual(['practice-room']);
});

test('stimuli named like a reference or an anchor are systems, unless the plan says otherwise', async () => {
  const stimuli = { original: 'low.wav', lp7k: 'high.wav', reference: 'mid.wav' };
  const pages = [mushraPage('a', { stimuli, hiddenReference: false })];
  const { folder } = await hosted({ pages }, [[scores({ original: 40, lp7k: 95, reference: 9 })]]);
  const { design, screening, warnings } = await results(folder);
  expect(design.conditions.map(({ role }) => role)).toEqual(Array(3).fill('system'));
  expect([screening.excluded, warnings.join()]).toEqual([
    [],
    expect.not.stringContaining('reference'),
  ]);
  expect((await results(folder, { reference: 'original' })).screening.excluded).toHaveLength(1);
});

test('a system called "reference" is kept apart from the hidden reference of other pages', async () => {
  const open = mushraPage('b', { stimuli: { reference: 'mid.wav' }, hiddenReference: false });
  const { folder } = await hosted({ pages: [mushraPage('a'), open] }, [[good, [10]]]);
  const { screening, groups } = await results(folder);
  expect(screening.excluded).toEqual([]);
  expect(groups[1].conditions).toMatchObject([{ name: 'reference (as a system)', scores: [10] }]);
});

test('low scores on a hosted page do not shrink its scale', async () => {
  const pages = [mushraPage('a', { hiddenReference: false })];
  const { folder } = await hosted({ pages }, [[[2, 4]]]);
  expect((await results(folder)).design.scale).toEqual({ min: 0, max: 100 });
});

test('overlapping exports and the database count each paired comparison once', async () => {
  const nine = Array.from({ length: 9 }, (_, at) => [[picks(at >= 2)]]);
  const { folder, sessions } = await hosted({ pages: [pairPage] }, ...nine);
  const earlier = exportOf(folder);
  await take(sessions, [picks(true)]);
  const later = exportOf(folder);
  const tableIn = (exported) => join(exported, 'paired_comparison.csv');
  const copyOf = (exported) =>
    tableIn(
      writeFiles(scratchFolder(), { 'paired_comparison.csv': readFileSync(tableIn(exported)) }),
    );
  for (const inputs of [
    [earlier, later],
    [folder, earlier],
    [later, later, folder],
    [tableIn(earlier), tableIn(later)],
    [copyOf(earlier), folder],
    [copyOf(later), copyOf(earlier)],
  ]) {
    // From R: binom.test(8, 10).
    const p = expect.closeTo(0.109375, 10);
    expect((await resultsOf(inputs)).pairedComparisons).toMatchObject([{ n: 10, correct: 8, p }]);
  }
  const copies = [copyOf(later), copyOf(earlier)];
  expect((await resultsOf(copies)).warnings.join()).toContain('separateInputs: true');
  expect((await resultsOf(copies, { separateInputs: true })).pairedComparisons[0].n).toBe(19);
});

test('of an answer that was changed between two exports, the later one counts', async () => {
  const study = { showButtonPreviousPage: true, pages: [mushraPage('a'), mushraPage('b')] };
  const { folder, taken } = await hosted(study, [[good]]);
  const earlier = exportOf(folder);
  await taken[0].answer(scores({ low: 33, high: 70 }), { position: 0 });
  for (const inputs of [
    [earlier, folder],
    [folder, earlier],
  ]) {
    expect((await resultsOf(inputs)).groups[0].conditions).toContainEqual(
      expect.objectContaining({ name: 'low', scores: [33] }),
    );
  }
});

test('a page that was marked as training after an export is training in both together', async () => {
  const { folder } = await hosted({ pages: [mushraPage('a'), mushraPage('b')] }, [[good, good]]);
  const earlier = exportOf(folder);
  await open(writeStudy({ pages: [mushraPage('a', { training: true }), mushraPage('b')] }, folder));
  expect((await resultsOf([folder, earlier])).design.trials).toEqual(['b']);
});

test('the sessions of one participant are one listener on every page type', async () => {
  const session = (low, participant) => [[scores({ low, high: 70 }), ...otherAnswers], participant];
  const eight = Array.from({ length: 8 }, (_, at) => session(10 * at, 'worker'));
  const pages = [mushraPage('a'), ...otherPages];
  const { folder, taken } = await hosted({ pages }, ...eight, session(90, 'other'));
  const joined = await results(folder);
  expect(joined.screening.kept.toSorted()).toEqual([taken[8].id, 'worker']);
  expect(joined.groups[0].conditions.find(({ name }) => name === 'low').scores).toEqual([35, 90]);
  expect(otherCounts(joined)).toEqual([2, 2, 2]);
  expect(joined.warnings.join()).toMatch(/"worker" \(8 sessions\).*joinSessions: false/);
  expect(otherCounts(await results(folder, { joinSessions: false }))).toEqual([9, 9, 9]);

  const without = await results(folder, { screening: { exclude: ['worker'] } });
  expect([without.screening.kept, otherCounts(without)]).toEqual([[taken[8].id], [1, 1, 1]]);
  const lessOne = await results(folder, { screening: { exclude: [taken[0].id] } });
  expect(lessOne.screening.excluded).toEqual([taken[0].id]);
  expect(lessOne.groups[0].conditions.find(({ name }) => name === 'low').scores).toEqual([40, 90]);
});

test('the plan excludes a listener from a study without MUSHRA pages, comments and all', async () => {
  const { folder, sessions } = await hosted({ pages: otherPages }, [otherAnswers], [otherAnswers]);
  const rude = await begin(sessions, 'rude');
  for (const given of otherAnswers) await rude.answer(given, { comment: 'nonsense' });
  const all = await results(folder, { screening: { exclude: ['rude'] } });
  expect([otherCounts(all), all.screening.excluded, all.comments]).toEqual([
    [2, 2, 2],
    [rude.id],
    [],
  ]);
});

test('whoever fails the screening is left out of the other page types too', async () => {
  const careless = [scores({ reference: 10 }), ...otherAnswers];
  const pages = [mushraPage('a'), ...otherPages];
  const { folder } = await hosted({ pages }, [[good, ...otherAnswers]], [careless]);
  expect(otherCounts(await results(folder))).toEqual([1, 1, 1]);
});

test('nothing that was given without consent is analysed, unless the box asked something else', async () => {
  const finish = { type: 'finish', questionnaire: [{ type: 'text', name: 'job' }] };
  const pages = [{ type: 'consent', id: 'agree' }, mushraPage('a'), ...otherPages, finish];
  const session = (agrees, job) => [[agrees, good, ...otherAnswers, [job]]];
  const { folder, taken } = await hosted(
    { pages },
    session(true, 'baker'),
    session(false, 'smith'),
  );
  const all = await results(folder);
  expect(all).toMatchObject({
    ratingsAnalysed: 3,
    unscreenedGroups: null,
    screening: { excluded: [taken[1].id] },
  });
  expect(otherCounts(all)).toEqual([1, 1, 1]);
  expect(JSON.stringify(all)).not.toContain('smith');
  expect(all.warnings.join()).toContain('"optionalConsent: [agree]"');
  expect(otherCounts(await results(folder, { optionalConsent: ['agree'] }))).toEqual([2, 2, 2]);
});

test('a consent page that a listener never reached gives no consent', async () => {
  const pages = [mushraPage('a'), { type: 'consent', id: 'agree', mustConsent: true }];
  const { folder, taken } = await hosted({ pages }, [[good, true]], [[good]]);
  expect((await results(folder)).screening.excluded).toEqual([taken[1].id]);
});

test.each([
  ['MUSHRA', mushraPage('a'), good, { texts: { excellent: 'Very different', bad: 'Identical' } }],
  ['MUSHRA, by its language,', mushraPage('a'), good, { language: 'de' }],
  ['BS.1116', gradePage, [5, 5], { texts: { annoying: 'Pleasant' } }],
  ['a paired comparison', pairPage, 0, { texts: { whichIsReference: 'Which is worse?' } }],
])(
  'texts that reword the scale of %s are refused once it has answers',
  async (_, page, answer, edit) => {
    const { folder } = await hosted({ pages: [page] }, [[answer]]);
    await expect(open(writeStudy({ pages: [page], ...edit }, folder))).rejects.toThrow(
      'the scale changed',
    );
  },
);

test('other texts may change, and a session under way keeps its own', async () => {
  const pages = [mushraPage('a'), mushraPage('b')];
  const { folder, taken } = await hosted({ pages }, [[good]]);
  const sessions = await open(writeStudy({ pages, texts: { next: 'Onward' } }, folder));
  const tokens = [taken[0].token, (await begin(sessions)).token];
  expect(tokens.map((token) => sessions.textsOf(token).next)).toEqual(['Next', 'Onward']);
});

test('a session from before a swap of audio stays outdated when the rated page is removed', async () => {
  const pages = [mushraPage('a'), mushraPage('b', { stimuli: { mid: 'mid.wav' } })];
  const { folder, taken } = await hosted({ pages }, [[]]);
  await take(await open(writeFiles(folder, { 'low.wav': tone(601) })), [good]);
  const sessions = await open(writeStudy({ pages: pages.slice(1) }, folder));
  expect(sessions.view(taken[0].token)).toMatchObject({ error: 'outdated' });
});

test.each([
  ['sounds', { stimuli: { low: 'mid.wav', high: 'high.wav' } }],
  ['open references', { reference: 'mid.wav', hiddenReference: 'original.wav' }],
  ['scale wording', { scaleLabels: ['Identical', 'Different'] }],
])('two databases that gave one trial different %s are not pooled', async (_, edit) => {
  const study = (more) => ({ testId: 'same', pages: [mushraPage('a', more), mushraPage('b')] });
  const first = await hosted(study(edit), [[scores({ low: 99, high: 99 }), good]]);
  const second = await hosted(study(), [[good, good]], [[good, good]]);
  const inputs = [exportOf(first.folder), second.folder];
  const lowIn = ({ groups }, at) => groups[at].conditions.find(({ name }) => name === 'low').scores;
  const most = await resultsOf(inputs);
  expect([lowIn(most, 0), lowIn(most, 1)]).toEqual([
    [20, 20],
    [20, 20, 20],
  ]);
  expect(most.warnings.join()).toMatch(/"a" \(version 2 of 2 counts.*trialVersion/);
  expect(lowIn(await resultsOf(inputs, { trialVersion: 1 }), 0)).toEqual([99]);
});

test('pages whose scales are worded differently are not pooled', async () => {
  const pages = [
    mushraPage('a'),
    mushraPage('b', { scaleLabels: ['Same', 'Other'] }),
    mushraPage('c'),
  ];
  const { folder } = await hosted({ pages }, [[good, good, good]]);
  expect((await results(folder)).groups.slice(3)).toMatchObject([
    { name: 'All, scale 1', trials: ['a', 'c'] },
    { name: 'All, scale 2', trials: ['b'] },
  ]);
});

test('an edit of mushra.csv in an export is followed and named, and its design is still known', async () => {
  const { folder, taken } = await hosted({ pages: [mushraPage('warm-up')] }, [[good]], [[good]]);
  const exported = exportOf(folder);
  const lines = readFileSync(join(exported, 'mushra.csv'), 'utf8').split('\n');
  writeFiles(exported, {
    'mushra.csv': lines.filter((line) => !line.includes(taken[0].id)).join('\n'),
  });
  const { screening, warnings, design } = await resultsOf([exported]);
  expect([screening.kept, design.trials]).toEqual([[taken[1].id], ['warm-up']]);
  expect(warnings.join()).toMatch(/mushra.csv and responses.csv differ/);
});

test.each([
  ['a total', { listener: 'Total', score: 190 }, 'page_number'],
  ['the means of all numbers', { listener: 'Mean', score: 63, page_number: 1 }, 'page_type'],
])('a row with %s, added to responses.csv, is refused by its line', async (_, cells, empty) => {
  const { folder } = await hosted({ pages: [mushraPage('a')] }, [[good]]);
  const text = readFileSync(join(exportOf(folder), 'responses.csv'), 'utf8');
  const headings = text.trim().split('\n')[0].split(',');
  const added = headings.map((heading) => cells[heading] ?? '').join();
  const edited = writeFiles(scratchFolder(), { 'responses.csv': `${text}${added}\n` });
  await expect(resultsOf([join(edited, 'responses.csv')])).rejects.toThrow(
    new RegExp(`line 5: the column "${empty}" is empty.*remove the row`),
  );
});

test('responses.csv holds no answer to a question that asks how to reach somebody', async () => {
  const finish = { type: 'finish', questionnaire: [{ type: 'text', name: 'email' }] };
  const { folder } = await hosted({ pages: [mushraPage('a'), finish] }, [
    [good, ['a@example.org']],
  ]);
  expect(readFileSync(join(exportOf(folder), 'responses.csv'), 'utf8')).not.toContain(
    'example.org',
  );
  expect((await results(folder)).notes.join()).toContain('personal');
});

test('the dashboard judges each session as the report will, also while a planned anchor is unrated', async () => {
  const pages = [mushraPage('a'), mushraPage('b', { stimuli: { mid: 'mid.wav' } })];
  const careless = [[scores({ reference: 20 })], 'twice'];
  const study = { pages, analysis: { anchors: { mid: 'mid' } } };
  const { folder } = await hosted(study, [[]], [[good]], careless, [[good], 'twice']);
  const rows = overview(readDatabase(join(folder, 'results.sqlite'))).reverse();
  expect(rows.map(({ screening }) => screening?.kept)).toEqual([undefined, true, false, false]);
});

test('the dashboard, which remembers what it has read, follows saves, revisions and deletions', async () => {
  const trials = ['a', 'b', 'c'].map((id) => mushraPage(id));
  const folder = writeStudy({ pages: trials, showButtonPreviousPage: true });
  const sessions = await open(folder);
  const read = new Map();
  function verdicts(change = (contents) => contents) {
    const contents = change(readDatabase(join(folder, 'results.sqlite')));
    const rows = overview(contents, read);
    expect(rows).toEqual(overview(contents));
    return rows.map(({ screening }) => screening?.kept).reverse();
  }
  const [first, second] = [await take(sessions, [good]), await take(sessions, [good])];
  expect(verdicts()).toEqual([true, true]);
  await second.answer(scores({ reference: 20 }));
  expect(verdicts()).toEqual([true, false]);
  await second.answer(good, { position: 1 });
  expect(verdicts()).toEqual([true, true]);
  await second.answer(scores({ reference: 20 }));
  expect(verdicts()).toEqual([true, false]);

  const pages = trials.with(2, mushraPage('c', { training: true }));
  writeFiles(folder, { 'study.yaml': JSON.stringify({ pages }) });
  await open(folder);
  expect(verdicts()).toEqual([true, true]);
  verdicts((contents) => ({ ...contents, sessions: contents.sessions.slice(0, 1) }));
  expect([...read.keys()]).toEqual([first.id]);
});
