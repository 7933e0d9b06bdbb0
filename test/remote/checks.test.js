import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { reportHtml } from '../../analysis/report/index.ts';
import { overview } from '../../src/lib/results/overview.ts';
import { readDatabase } from '../../src/lib/store/checked-store.ts';
import { loadStudy } from '../../src/lib/study/load-study.ts';
import { scratchFolder } from '../support/folders.js';
import { begin, exportOf, open, resultsOf, take } from '../support/hosted.js';
import { submission } from '../support/listener-api.js';
import { mushraPage, writeFiles } from '../support/studies.js';
import { attentionPage, heardIn, spoiled, writeRemoteStudy } from './support.js';

const finish = { type: 'finish', completionCode: 'DONE' };
const screenOut = { completionCode: 'OUT', redirect: 'https://panel.test/out?id={participant}' };
const trial = (id, more) => mushraPage(id, { randomize: false, requireTopScore: false, ...more });
const [attentive, inattentive] = [[[1]], [[4]]];

/** A listener who answers a headphone check by the sounds that the server gives out. */
async function onHeadphones(folder, sessions, participant) {
  const session = await begin(sessions, participant);
  await session.answer(null);
  async function attempt(wrong) {
    const { position, audioUrls, settings } = sessions.view(session.token);
    const sounds = audioUrls.map((_, slot) =>
      readFileSync(
        join(folder, '.colorless/media', sessions.audioFile(session.token, position, slot)),
      ),
    );
    return session.answer(spoiled(await heardIn(settings.method, sounds), wrong));
  }
  return { ...session, attempt };
}

async function checkedStudy(method, more = {}) {
  const pages = [{ type: 'headphone_check', method }, trial('a'), trial('b'), finish];
  const folder = writeRemoteStudy({ screenOut, pages, ...more });
  return { folder, sessions: await open(folder) };
}

test('Huggins pitch needs six of six in one of two attempts, which share a page number', async () => {
  const { folder, sessions } = await checkedStudy('huggins');
  const atTrial = { type: 'mushra', page: 3, pages: 5 };
  expect(await (await onHeadphones(folder, sessions)).attempt(0)).toMatchObject(atTrial);

  const second = await onHeadphones(folder, sessions);
  expect(await second.attempt(1)).toMatchObject({ settings: { attempt: 2 }, page: 2, pages: 5 });
  expect(await second.attempt(0)).toMatchObject(atTrial);

  const failing = await onHeadphones(folder, sessions, 'a&b');
  await failing.attempt(1);
  const ending = await failing.attempt(1);
  expect(ending).toMatchObject({
    screenedOut: true,
    completionCode: 'OUT',
    redirect: 'https://panel.test/out?id=a%26b',
  });
  expect((await open(folder)).view(failing.token)).toEqual(ending);

  const evading = await onHeadphones(folder, sessions);
  await evading.attempt(1);
  expect(await evading.answer(null)).toMatchObject({ screenedOut: true });
});

test('antiphase tones need five of six at the only attempt', async () => {
  const { folder, sessions } = await checkedStudy('antiphase');
  expect((await (await onHeadphones(folder, sessions)).attempt(1)).type).toBe('mushra');
  expect((await (await onHeadphones(folder, sessions)).attempt(2)).screenedOut).toBe(true);
});

test('a check resamples nothing, tells no answer, and cannot be revisited or outrun', async () => {
  const { folder, sessions } = await checkedStudy('antiphase', { showButtonPreviousPage: true });
  const [passing, failing] = [
    await onHeadphones(folder, sessions),
    await onHeadphones(folder, sessions),
  ];
  const shown = ({ token }) => JSON.stringify(sessions.view(token)).replaceAll(token, '');
  expect(shown(passing)).toBe(shown(failing));
  expect(shown(passing)).not.toMatch(/OUT|DONE/);
  const check = sessions.view(passing.token);
  expect(check.sampleRate).toBe(24000);

  const next = await passing.attempt(0);
  expect(next.canGoBack).toBe(false);
  expect(sessions.view(passing.token, 1).position).toBe(2);
  expect((await passing.answer([1, 2, 100])).canGoBack).toBe(true);

  await failing.attempt(6);
  const again = { ...submission(check, [0, 1, 2, 2, 1, 0]), replaces: 1, comment: 'again' };
  expect((await sessions.submit(failing.token, 1, again, '')).error).toBe('conflict');
  const onward = submission(next, [1, 2, 100]);
  expect((await sessions.submit(failing.token, 2, onward, '')).error).toBe('conflict');
});

test('an attention trial looks like any other, and ends the test beyond the allowance', async () => {
  const pages = [
    attentionPage('x'),
    attentionPage('plain', { expect: undefined }),
    attentionPage('y'),
    finish,
  ];
  const folder = writeRemoteStudy({
    screenOut: { ...screenOut, allowedAttentionFailures: 1 },
    pages,
  });
  const sessions = await open(folder);
  const listener = await begin(sessions);
  const { title, content, training, settings, labels } = sessions.view(listener.token);
  expect(await listener.answer(inattentive)).toMatchObject({
    title,
    content,
    training,
    settings,
    labels,
  });
  expect((await listener.answer(inattentive)).kind).toBe('step');
  expect(await listener.answer([[null]])).toMatchObject({
    screenedOut: true,
    completionCode: 'OUT',
  });

  const forgiven = await take(sessions, [inattentive, inattentive, attentive]);
  expect(await forgiven.answer([])).toMatchObject({ screenedOut: false, completionCode: 'DONE' });
  const [row] = overview(readDatabase(join(folder, 'results.sqlite')));
  expect(row).toMatchObject({ outcome: 'Finished', flags: ['Attention failed on: x'] });
});

test('a real listener cannot claim to be attentive, as a simulated one may', async () => {
  const sessions = await open(writeRemoteStudy({ pages: [attentionPage('x'), finish] }));
  for (const simulated of [false, true]) {
    const { token, answer } = await begin(sessions, '', simulated);
    const activity = { ...submission(sessions.view(token)).activity, attentive: true };
    const next = await answer(inattentive, { activity });
    expect(next.kind).toBe(simulated ? 'step' : 'end');
    expect(next.completionCode).toBeFalsy();
  }
});

test.each([
  [
    'a range of ratings',
    trial('x', { expect: { low: { max: 20 } } }),
    [20, 70, 100],
    [21, 70, 100],
  ],
  [
    'the reference of a pair',
    {
      ...mushraPage('x'),
      type: 'paired_comparison',
      stimuli: { low: 'low.wav' },
      expect: { low: 'correct' },
    },
    (conditions) => conditions.indexOf('reference'),
    (conditions) => conditions.indexOf('low'),
  ],
  [
    'a preference',
    {
      type: 'preference',
      id: 'x',
      stimuli: { low: 'low.wav', high: 'high.wav' },
      expect: { low: 0 },
    },
    (conditions) => conditions.indexOf('high'),
    (conditions) => conditions.indexOf('low'),
  ],
  [
    'the worst rank',
    { type: 'ranking', id: 'x', stimuli: { low: 'low.wav', high: 'high.wav' }, expect: { low: 1 } },
    (conditions) => [conditions.indexOf('low')],
    (conditions) => [conditions.indexOf('high')],
  ],
  [
    'a comparison rating, whichever sound came first',
    { ...mushraPage('x'), type: 'ccr', stimuli: { low: 'low.wav' }, expect: { low: { max: -2 } } },
    ([first]) => (first === 'low' ? 3 : -3),
    ([first]) => (first === 'low' ? -3 : 3),
  ],
])('an attention trial can expect %s', async (_, page, right, wrong) => {
  const sessions = await open(writeRemoteStudy({ pages: [page] }));
  expect((await (await begin(sessions)).answer(right)).screenedOut).toBe(false);
  expect((await (await begin(sessions)).answer(wrong)).screenedOut).toBe(true);
});

test('ratings beyond a limit end the test once they exceed the allowance, but not in training', async () => {
  const anchored = (id, more) => trial(id, { createAnchor35: true, createAnchor70: true, ...more });
  const pages = [
    anchored('practice', { training: true }),
    ...['a', 'b', 'c'].map((id) => anchored(id)),
  ];
  const limits = { referenceBelow: 80, anchorAbove: 60 };
  const sessions = await open(writeRemoteStudy({ screenOut: limits, pages }));
  const endOf = async (...ratings) => {
    const answers = ratings.map(([reference, anchor]) => [50, 50, reference, anchor, 100]);
    return sessions.open((await take(sessions, answers)).token).screenedOut;
  };
  expect(await endOf([0, 100], [79, 60], [80, 61], [80, 60])).toBe(null);
  expect(await endOf([100, 0], [79, 0], [79, 0])).toBe(
    'rated the hidden reference below 80% of the scale in more than 1 trial',
  );
  expect(await endOf([100, 0], [100, 61], [100, 0], [100, 61])).toMatch(/lowest anchor above 60%/);
});

test("a limit is a share of the trial's own scale, and spares a scale with a centre", async () => {
  const pages = [
    trial('centred', { scale: { min: -50, max: 50, centre: 0 } }),
    trial('short', { scale: { min: 1, max: 5, step: 0.1 } }),
  ];
  const sessions = await open(
    writeRemoteStudy({ screenOut: { referenceBelow: 90, allowedMisses: 0 }, pages }),
  );
  for (const [reference, screenedOut] of [
    [4.6, false],
    [4.5, true],
  ]) {
    const listener = await take(sessions, [[-20, 20, 0]]);
    expect(await listener.answer([2, 3, reference])).toMatchObject({ screenedOut });
  }
});

test('a preview shows the ending of those who fail, but sends nobody away', async () => {
  const sessions = await open(writeRemoteStudy({ screenOut, pages: [attentionPage('x'), finish] }));
  const token = sessions.startPreview();
  const answer = (value) => sessions.submit(token, 0, submission(sessions.view(token), value), '');
  expect(await answer(inattentive)).toMatchObject({ screenedOut: true, redirect: '' });
  expect((await answer(attentive)).type).toBe('finish');
});

test('the report accounts for the screened-out, rated or not, from any form of the data', async () => {
  const pages = [
    { type: 'headphone_check', method: 'antiphase' },
    trial('a'),
    attentionPage('x'),
    trial('b'),
  ];
  const folder = writeRemoteStudy({ pages });
  const sessions = await open(folder);
  for (const participant of ['speakers', 'twice']) {
    await (await onHeadphones(folder, sessions, participant)).attempt(6);
  }
  const ratings = {
    twice: [[10, 60, 100], attentive, [20, 70, 100]],
    careful: [[30, 80, 100], attentive, [40, 90, 100]],
    deaf: [[99, 99, 10], attentive, [99, 99, 10]],
    distracted: [[99, 1, 100], inattentive],
  };
  for (const [participant, answers] of Object.entries(ratings)) {
    const listener = await onHeadphones(folder, sessions, participant);
    await listener.attempt(0);
    for (const answer of answers) await listener.answer(answer);
  }

  const results = await resultsOf([folder]);
  expect(results.screening.kept).toHaveLength(2);
  expect(results).toMatchObject({ ratingsAnalysed: 12, likert: [], design: { training: [] } });
  expect(results.groups.at(-1).conditions.find(({ name }) => name === 'low').mean).toBe(25);
  expect(results.warnings.join()).toContain('but took part in another too: "twice"');
  expect(results.notes.join()).not.toMatch(/before their first rating|did not reach the end/);
  const report = await reportHtml(results);
  expect(report).toContain(
    'Of 6 listeners, 1 failed an attention trial and 2 failed the headphone check (antiphase tones);',
  );
  expect(report).toContain('removed 4 of 6 listeners and left 2');
  expect((await resultsOf([folder], { training: [] })).likert).toEqual([]);

  const exported = exportOf(folder);
  const text = (name) => readFileSync(join(exported, name), 'utf8');
  const alone = writeFiles(scratchFolder(), { 'responses.csv': text('responses.csv') });
  for (const input of [exported, join(alone, 'responses.csv')]) {
    expect(await resultsOf([input])).toEqual(results);
  }
  const rows = (name) => parse(text(name), { columns: true });
  expect(rows('listeners.csv').filter((row) => row.screened_out)).toHaveLength(3);
  expect(rows('mushra.csv')).toHaveLength(3 * 6);
  expect(rows('responses.csv').at(-1)).toMatchObject({
    attention: 'failed',
    screened_out: 'failed an attention trial',
  });
});

test.each([
  [
    { pages: [attentionPage('x', { expect: { spokn: 2 } })] },
    /^error: .*"spokn".*Choose from spoken/,
  ],
  [
    { pages: [attentionPage('x', { expect: { spoken: 6 } })] },
    /^error: .*Choose from 1, 2, 3, 4, 5/,
  ],
  [
    { pages: [attentionPage('x', { expect: { spoken: { most: 2 } } })] },
    /^error: .*a range such as/,
  ],
  [{ pages: [trial('x', { expect: { low: { min: 30, max: 20 } } })] }, /^error: .*0 to 100/],
  [{ pages: [trial('x', { expect: { low: 'bad' } })] }, /^error: .*0 to 100/],
  [
    { pages: [{ ...mushraPage('x'), type: 'ccr', expect: { reference: 0 } }] },
    /^error: .*Choose from low, high/,
  ],
  [{ pages: [{ type: 'generic', expect: { a: 1 } }] }, /^error: .*where sounds are judged/],
  [{ pages: [{ type: 'headphone_check', method: 'milne' }] }, /^error: .*huggins, antiphase/],
  [{ quota: 0, pages: [finish] }, /^error: "quota" must be at least 1/],
  [{ pages: [attentionPage('x'), finish] }, /^warning: .*get no code/],
  [{ screenOut, pages: [finish] }, /^warning: the study has no check/],
  [{ screenOut: { anchorAbove: 50 }, pages: [trial('x')] }, /^warning: .*has an anchor/],
])('a faulty study is told its fault (%#)', async (study, message) => {
  const { problems } = await loadStudy(writeRemoteStudy(study));
  expect(problems.map((one) => `${one.severity}: ${one.message}`)).toEqual([
    expect.stringMatching(message),
  ]);
});
