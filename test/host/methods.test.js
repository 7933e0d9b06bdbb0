// From the study file to the results, with answers whose right analysis is known.
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { analyze, readRatings } from '../../analysis/index.ts';
import { outlineOf } from '../../analysis/report/outline.ts';
import { scratchFolder } from '../support/folders.js';
import { begin, exportOf, open, resultsOf } from '../support/hosted.js';
import { mushraPage, writeStudy } from '../support/studies.js';

/** `answer` gets a screen's conditions, its page's id and the listener's number. */
async function collect(pages, listeners, answer) {
  const folder = writeStudy({ pages });
  const sessions = await open(folder);
  for (let listener = 0; listener < listeners; listener++) {
    const session = await begin(sessions);
    for (const { screenKey } of sessions.open(session.token).steps) {
      await session.answer((conditions) => answer(conditions, JSON.parse(screenKey)[1], listener));
    }
  }
  return folder;
}

const meansOf = ({ estimates }) => Object.fromEntries(estimates.map((one) => [one.name, one.mean]));
const stimuli = { low: 'low.wav', mid: 'mid.wav', high: 'high.wav' };

test('attributes are analysed apart, in the database and in mushra.csv alone, and screen nobody', async () => {
  const attributes = ['Width', { name: 'Warmth', scale: { min: -50, max: 50 } }];
  const [width, warmth] = [
    { reference: 50, low: 20, high: 80 },
    { reference: 0, low: 30, high: -30 },
  ];
  const folder = await collect(
    ['a', 'b'].map((id) => mushraPage(id, { attributes })),
    3,
    (conditions) => [width, warmth].flatMap((scores) => conditions.map((name) => scores[name])),
  );
  const results = await resultsOf([folder]);
  expect(results.screening.kept).toHaveLength(3);
  expect(results.design.scale).toEqual({ min: 0, max: 100, attribute: 'Width' });
  expect(results.otherScales).toMatchObject([
    { scale: { min: -50, max: 50, centre: 0, attribute: 'Warmth' }, ratingsAnalysed: 18 },
  ]);
  const pooled = (all) => [all, ...all.otherScales].map(({ groups }) => meansOf(groups.at(-1)));
  expect(pooled(results)).toEqual([width, warmth]);

  const outline = outlineOf(results);
  expect(outline.map(({ heading }) => heading)).toEqual(
    expect.arrayContaining(['Width: Ratings', 'Warmth: Ratings']),
  );
  const files = outline.flatMap(({ content }) =>
    content.flatMap((one) => (one.name ? `${one.name} ${'parts' in one}` : [])),
  );
  expect(new Set(files).size).toBe(files.length);

  const [exported, alone] = [exportOf(folder), scratchFolder()];
  for (const name of ['mushra.csv', 'colorless-plan.yaml'])
    copyFileSync(join(exported, name), join(alone, name));
  const fromFile = await resultsOf([alone]);
  expect([pooled(fromFile), fromFile.screening.excluded]).toEqual([[warmth, width], []]);
});

test('pages with different ranges are never pooled, and each screens at 90% of its own', async () => {
  const pages = [mushraPage('wide'), mushraPage('five', { scale: { min: 1, max: 5, step: 0.1 } })];
  const folder = await collect(pages, 3, (conditions, id, listener) => {
    const five = { reference: [5, 4.6, 4.5][listener], low: 2, high: 5 };
    return conditions.map(
      (name) => (id === 'five' ? five : { reference: 100, low: 40, high: 60 })[name],
    );
  });
  const { screening, groups, otherScales } = await resultsOf([folder]);
  const scoresOf = (kept) =>
    screening.listeners
      .filter((one) => one.kept === kept)
      .map((one) => one.reference.scores[0])
      .sort();
  expect([scoresOf(true), scoresOf(false)]).toEqual([[100, 90], [87.5]]);
  expect([groups, otherScales[0].groups].map((own) => meansOf(own.at(-1)).low)).toEqual([40, 2]);
});

test('DCR and CCR trials are pooled by method, and CCR is tested against the reference', async () => {
  const pages = ['dcr1', 'dcr2', 'ccr1', 'ccr2'].map((id) =>
    mushraPage(id, { type: id.slice(0, 3) }),
  );
  const folder = await collect(pages, 8, (conditions, id, listener) => {
    if (id.startsWith('dcr')) return { low: 1, high: 3 }[conditions[0]] + Number(id.at(-1));
    const quality = { reference: 0, low: -2 - (listener % 2), high: (listener % 2) * 2 - 1 };
    return quality[conditions[1]] - quality[conditions[0]];
  });
  const [ccr, dcr] = (await resultsOf([folder])).overListeners.likert;
  expect([dcr.trials, meansOf(dcr)]).toEqual([['dcr1', 'dcr2'], { low: 2.5, high: 4.5 }]);
  expect(meansOf(ccr)).toEqual({ low: -2.5, high: 0 });
  expect(ccr.conclusions.slice(0, 2)).toMatchObject([
    { a: 'high', b: 'hidden reference', verdict: 'undecided' },
    { a: 'low', b: 'hidden reference', verdict: 'lower' },
  ]);
});

test('tied ranks are averaged, and ranking.csv is told from mushra.csv by its name', async () => {
  const folder = await collect(
    [{ type: 'ranking', id: 'r', stimuli }],
    4,
    (conditions, _, listener) =>
      (listener < 2 ? ['low'] : ['low', 'mid']).map((name) => conditions.indexOf(name)),
  );
  const expected = { low: 1, mid: 2.25, high: 2.75 };
  expect(meansOf((await resultsOf([folder])).overListeners.ranks[0])).toEqual(expected);

  const bytes = readFileSync(join(exportOf(folder), 'ranking.csv'));
  const named = async (name) => analyze(await readRatings([{ name, bytes }]));
  for (const name of ['results/Ranking.csv', 'ranks of May.csv']) {
    expect(meansOf((await named(name)).overListeners.ranks[0])).toEqual(expected);
  }
  const renamed = await named('ranking/mushra.csv');
  expect(renamed.ratings).toBe(12);
  expect(renamed.warnings.join()).toContain('name the file ranking.csv');
});

test('each choice of a multiple choice is counted by itself', async () => {
  const questionnaire = [{ type: 'multiple_choice', name: 'owned', options: ['open', 'closed'] }];
  const pages = [
    { type: 'ranking', id: 'r', stimuli },
    { type: 'finish', id: 'end', questionnaire },
  ];
  const folder = await collect(pages, 3, (_, id, listener) =>
    id === 'r' ? [] : [[[0], [1, 0], [0]][listener]],
  );
  expect((await resultsOf([exportOf(folder)])).questionnaire).toMatchObject([
    {
      n: 3,
      counts: [
        { answer: 'open', count: 3 },
        { answer: 'closed', count: 1 },
      ],
    },
  ]);
});

test('a final * in the trials of a group stands for any ending, for every kind of response', async () => {
  const pages = [
    ...['m1', 'm2', 'other'].map((id) => mushraPage(id)),
    ...['m3', 'm4'].map((id) => ({ type: 'ranking', id, stimuli })),
  ];
  const folder = await collect(pages, 1, (conditions) =>
    conditions.includes('mid') ? [] : [100, 100, 100],
  );
  const { groups, overListeners } = await resultsOf([folder], {
    groups: [{ name: 'M', trials: 'm*' }],
  });
  expect([groups, overListeners.ranks]).toMatchObject([
    [{ trials: ['m1', 'm2'] }],
    [{ trials: ['m3', 'm4'] }],
  ]);
});
