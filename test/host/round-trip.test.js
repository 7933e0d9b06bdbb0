import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { sum } from 'd3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { webMushraFiles } from '../../analysis/reading/index.ts';
import { isTrial, pageTypes } from '../../src/lib/pages/index.ts';
import { createRandom } from '../../stimuli-gen/random.ts';
import { scratchFolder } from '../support/folders.js';
import { begin, exportOf, open, resultsOf } from '../support/hosted.js';
import { writeStudy } from '../support/studies.js';

// Names that mislead a reader who guesses, and texts that a table can garble.
const trialNames = ['practice-room', 'training', 'Mean', '=t', 'a,b', 'ü', '01', '1', 'x y', 'X Y'];
const conditionNames = ['original', 'lp7k', 'ref', 'anchor', 'NA', '-6 dB', "'=a", 'A', 'a', '1.0'];
const texts = ['', '', 'plain', '=1+1', "'@x", 'two\r\nlines', '"a", b;\tc', ' 音 ', '-1.5', '\0'];
const points = [
  [1, 2, 3],
  ['often', 'never', 'NA'],
  ['-1', '+1'],
  ['b', 'B', 'a'],
];

/** A function for each page type, so that a new type cannot be left out of this test. */
function pageMakers(random) {
  const pick = (list) => list[random.integer(0, list.length - 1)];
  const chance = () => random.uniform() < 0.5;
  const stimuli = (count = 2) =>
    new Map(
      random
        .shuffle(conditionNames)
        .slice(0, count)
        .map((name) => [name, pick(['low.wav', 'high.wav'])]),
    );
  const compared = () => ({
    reference: 'original.wav',
    stimuli: stimuli(),
    createAnchor70: chance(),
  });
  const scale = () => pick(points).map((value) => ({ value }));
  const likert = () => ({ stimuli: stimuli(), response: chance() ? scale() : [scale(), scale()] });
  const questions = (...names) => ({
    questionnaire: names.map((name) => ({ type: 'text', name, optional: true })),
  });
  return {
    generic: () => ({}),
    consent: () => ({}),
    volume: () => ({ stimulus: 'example.wav' }),
    headphone_check: () => ({ method: 'antiphase' }),
    mushra: () => ({
      ...compared(),
      hiddenReference: chance(),
      requireTopScore: false,
      maxStimuli: pick([0, 0, 1]),
      ...pick([
        {},
        {},
        { scale: { min: 1, max: 5, step: 0.1 } },
        { attributes: ['=warm, "dull"', { name: 'NA', scale: { min: -3, max: 3 } }] },
      ]),
    }),
    bs1116: compared,
    paired_comparison: () => ({ ...compared(), unforced: pick(['', 'Neither']) }),
    preference: () => ({ stimuli: stimuli(3), tie: chance(), maxPairs: pick([0, 2]) }),
    ranking: () => ({ stimuli: stimuli(3) }),
    dcr: compared,
    ccr: compared,
    likert_single_stimulus: likert,
    likert_multi_stimulus: () => ({ ...likert(), maxStimuli: pick([1, 2]) }),
    questionnaire: () => questions('score', 'participant'),
    finish: () => questions('email', '=job'),
  };
}

function randomStudy(random) {
  const makers = pageMakers(random);
  const types = [...random.shuffle([...Object.keys(makers).slice(0, -1), 'mushra']), 'finish'];
  const ids = random.shuffle(trialNames);
  const pages = types.map((type, at) => ({
    type,
    id: ids[at] ?? `page${at}`,
    ...makers[type](),
    ...(isTrial({ type }) && { training: random.uniform() < 0.15 }),
  }));
  const analysis = { screening: { exclude: ['p1'], missPercent: 60 }, correction: 'holm' };
  const stimuli = { loud: 'low.wav' };
  const response = [1, 2, 3, 4, 5].map((value) => ({ value }));
  const attention = { id: 'attention', stimuli, response, expect: { loud: { min: 2 } } };
  pages.splice(random.integer(0, 9), 0, { type: 'likert_single_stimulus', ...attention });
  const screenOut = { referenceBelow: 50 };
  return { testname: 'A "study"', showButtonPreviousPage: true, screenOut, pages, analysis };
}

function randomAnswer(random, mayDecline = false) {
  const text = () => texts[random.integer(0, texts.length - 1)];
  return (conditions, { type, settings }) => {
    if (type === 'consent') return !mayDecline || random.uniform() < 0.8;
    if (type === 'headphone_check' && settings.attempt > 0) {
      const isRight = !mayDecline || random.uniform() < 0.8;
      return conditions.map((condition) => (isRight ? condition % 3 : 0));
    }
    if (settings?.questions) return settings.questions.map(text);
    // One listener passes every check, so that there is always something to analyse.
    if (!mayDecline && conditions.includes('loud')) return [[4]];
    const isSure = (condition) => !mayDecline && condition === 'reference';
    const answer = pageTypes.get(type).simulate(
      settings,
      conditions.map((condition) => (isSure(condition) ? 1 : random.uniform())),
    );
    if (settings?.undecidedLabel && random.uniform() < 0.2) return 'undecided';
    const orBlank = (point) => (random.uniform() < 0.15 ? null : point);
    return type.startsWith('likert') ? answer.map((chosen) => chosen.map(orBlank)) : answer;
  };
}

/** Listeners come, stop early, return under one id and change answers; exports are made meanwhile. */
async function collectRandomly(random) {
  const folder = writeStudy(randomStudy(random));
  const sessions = await open(folder);
  const earlier = [];
  for (let count = 0; count < 7; count++) {
    const participant = count === 0 ? 'first' : ['', '', 'p0', 'p1', '=p2'][random.integer(0, 4)];
    const session = await begin(sessions, participant, count === 3);
    const steps = sessions.open(session.token).steps.length;
    const length = count > 1 && random.uniform() < 0.3 ? random.integer(1, steps) : steps;
    for (let step = 0; step < length; step++) {
      const comment = texts[random.integer(0, texts.length - 1)];
      const { kind, canGoBack } = await session.answer(randomAnswer(random, count > 0), {
        comment,
      });
      if (kind === 'end') break;
      if (!canGoBack || random.uniform() > 0.04) continue;
      earlier.push(exportOf(folder));
      // A Likert page is not answered again, since its interface cannot clear a chosen point.
      const { type } = sessions.view(session.token, step);
      if (type.startsWith('likert')) continue;
      const revised = await session.answer(randomAnswer(random), { position: step });
      if (revised.kind === 'end') break;
    }
  }
  return { folder, earlier };
}

const total = (cells) => sum(cells, ({ trial, n }) => (trial === null ? 0 : n));

function countsIn({ ratings, differenceGrades, pairedComparisons, preferences }) {
  const pairs = preferences.flatMap((one) => one.pairs);
  return {
    preference: sum(pairs, ({ winsA, winsB, ties }) => winsA + winsB + ties),
    mushra: ratings,
    bs1116: total(differenceGrades),
    paired_comparison: total(pairedComparisons),
  };
}

/** By SQL alone: all MUSHRA ratings, and the screens of pairs that each kept listener answered. */
function countsInDatabase(folder, { kept }) {
  const database = new Database(join(folder, 'results.sqlite'), { readonly: true });
  const saved = `FROM sessions JOIN steps ON id = session JOIN submissions USING (session, position)
    WHERE NOT simulated AND version = 1 AND screen ->> 0 = @type`;
  const count = (sql, type) =>
    database
      .prepare(sql)
      .pluck()
      .get({ type, kept: JSON.stringify(kept) });
  const pairs = `SELECT count(DISTINCT iif(participant = '', id, participant) || screen) ${saved}
    AND screened_out IS NULL
    AND EXISTS (SELECT 1 FROM json_each(@kept) AS one WHERE one.value IN (sessions.id, participant))
    AND screen NOT IN (SELECT value ->> 'key' FROM revisions, json_each(study, '$.screens')
      WHERE value ->> 'training')`;
  return {
    mushra: count(`SELECT sum(json_array_length(answer)) ${saved}`, 'mushra'),
    preference: count(pairs, 'preference'),
    bs1116: count(pairs, 'bs1116'),
    paired_comparison: count(pairs, 'paired_comparison'),
  };
}

function copied(folder, names) {
  const copy = scratchFolder();
  for (const name of names) cpSync(join(folder, name), join(copy, name));
  return copy;
}

test('the random studies have every page type', () => {
  expect(Object.keys(pageMakers(createRandom(1))).sort()).toEqual([...pageTypes.keys()].sort());
});

test('a database, its export and its responses.csv give the same results, in any overlap', async () => {
  const withoutCopyNote = (results) => ({
    ...results,
    notes: results.notes.filter((note) => !note.startsWith('Counted once')),
  });
  const property = fc.asyncProperty(fc.noShrink(fc.nat()), async (seed) => {
    const random = createRandom(seed);
    const { folder, earlier } = await collectRandomly(random);
    const exported = exportOf(folder);
    const table = join(copied(exported, ['responses.csv']), 'responses.csv');
    const expected = await resultsOf([folder]);
    expect(countsIn(expected)).toEqual(countsInDatabase(folder, expected.screening));
    for (const input of [exported, table, exportOf(folder, true)]) {
      expect(await resultsOf([input])).toEqual(expected);
    }
    const overlap = random.shuffle([
      ...earlier,
      ...random.shuffle([folder, exported, table]).slice(0, 2),
    ]);
    expect(withoutCopyNote(await resultsOf(overlap))).toEqual(expected);
  });
  await fc.assert(property, { seed: 11, numRuns: 12 });
});

test("each of webMUSHRA's files, read on its own, gives the statistics of the database", async () => {
  const stimuli = { 'a,b': 'low.wav', '=c': 'high.wav' };
  const scale = ['dull', 'bright', 'harsh'].map((value) => ({ value }));
  const pages = webMushraFiles.map(({ pageType: type }) => ({
    type,
    id: type,
    stimuli,
    ...(type.startsWith('likert')
      ? { response: [scale, [{ value: 1 }, { value: 2 }]] }
      : { reference: 'original.wav' }),
  }));
  const folder = writeStudy({ pages, analysis: { screening: { enabled: false } } });
  const [sessions, random] = [await open(folder), createRandom(3)];
  for (let count = 0; count < 5; count++) {
    const session = await begin(sessions);
    while ((await session.answer(randomAnswer(random))).kind === 'step');
  }
  const exported = exportOf(folder);
  const names = readdirSync(exported).filter((name) => !/^(responses|listeners)/.test(name));
  expect(names).toHaveLength(webMushraFiles.length + 1);
  const [expected, actual] = [
    await resultsOf([folder]),
    await resultsOf([copied(exported, names)]),
  ];
  for (const part of ['groups', 'differenceGrades', 'pairedComparisons', 'likert']) {
    expect(expected[part], part).not.toEqual([]);
    expect(actual[part], part).toEqual(expected[part]);
  }
  expect(expected.overListeners.ranks).not.toEqual([]);
  expect(actual.overListeners.ranks).toEqual(expected.overListeners.ranks);
});
