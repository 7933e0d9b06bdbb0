import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { analyze, readMetrics } from '../../analysis/index.ts';
import { inferDesign } from '../../analysis/reading/index.ts';
import { outlineOf } from '../../analysis/report/outline.ts';
import { analyzeDataset } from '../../analysis/results/analyze.ts';
import { findMetrics } from '../../src/cli/analyze/find-metrics.ts';
import { expectClose, findingsOf, responsesOf } from './support.js';

const { metrics } = JSON.parse(
  readFileSync(new URL('fixtures/inference-results.json', import.meta.url), 'utf8'),
);
const expected = metrics.find(({ name }) => name === 'a step');
const sounds = expected.x.map((value, at) => ({
  trial: `t${at >> 2}`,
  condition: `S${at % 4}`,
  value,
  rating: expected.y[at],
}));
const linesOf = (cells) => sounds.map((one) => [one.trial, one.condition, ...cells(one)].join());
const tableOf = (text) => readMetrics({ name: 'm.csv', bytes: Buffer.from(text) });

/** Two listeners whose mean is the sound's rating, and one who fails the screening. */
async function resultsWith(lines, more = {}) {
  const responses = [
    ['L1', 3, 100],
    ['L2', -3, 100],
    ['L3', 9, 20],
  ].flatMap(([listener, offset, reference]) =>
    sounds.flatMap(({ trial, condition, rating }) => [
      { kind: 'rating', listener, trial, condition, score: rating + offset },
      ...(condition === 'S0'
        ? [{ kind: 'rating', listener, trial, condition: 'reference', score: reference }]
        : []),
    ]),
  );
  const dataset = inferDesign({ listeners: [], responses, notes: [] }, {});
  return analyzeDataset(dataset, {}, { ...(await tableOf(lines.join('\n'))), ...more });
}

test('a metric is set against the kept listeners’ means, with R’s correlations and RMSE', async () => {
  const results = await resultsWith([
    'Item,Condition,PEAQ,file',
    ...linesOf(({ value }) => [value, 'a.wav']),
    'gone,S1,3,b.wav',
  ]);
  const { pearson, spearman, mappedPearson, rmse } = expected;
  expectClose(
    results.metrics.results,
    [
      {
        name: 'PEAQ',
        n: 24,
        pearson,
        spearman: { r: spearman },
        mappedPearson: { r: mappedPearson },
        rmse,
        systemsOnly: null,
      },
    ],
    1e-4,
  );
  expect(results.notes.join()).toMatch(
    /left out: "file".*1 row without ratings that count \("S1" in "gone"\)/,
  );
});

test('with the reference in the table, the systems are also taken alone', async () => {
  const results = await resultsWith([
    'trial,condition,m',
    ...linesOf(({ value }) => [value]),
    't0,reference,5',
    't1,reference,inf',
  ]);
  expectClose(results.metrics.results[0], {
    n: 25,
    systemsOnly: { n: 24, pearson: expected.pearson },
  });
});

test('a predicted rating is judged as it stands, and always called a prediction', async () => {
  const results = await resultsWith([
    'trial,condition,predicted_rating',
    ...linesOf(({ rating }) => [rating + 4]),
  ]);
  expectClose(results.metrics.results[0].prediction, { rmse: 4, bias: 4 });
  expect(findingsOf(results)).toMatch(
    /predicted ratings, which were computed and not heard.*4.0 too high/,
  );
  const figure = outlineOf(results)
    .flatMap(({ content }) => content)
    .find(({ name }) => name === 'predicted-and-heard');
  expect(figure.drawing.shapes.map(({ text }) => text)).toContain(
    'Predicted rating (computed, not heard)',
  );
});

test('a table that fits no rating is refused with an example, unless nobody asked for it', async () => {
  const lines = ['trial,condition,m', 'other,S1,1'];
  await expect(resultsWith(lines)).rejects.toThrow('such as "S0" in "t0"');
  expect((await resultsWith(lines, { optional: true })).warnings.join()).toContain(
    'The metrics were left out',
  );
});

test('a metric that does not vary is left out with a warning', async () => {
  const results = await resultsWith(['trial,condition,m', ...linesOf(() => [1])]);
  expect(results.metrics.results).toEqual([]);
  expect(results.warnings.join()).toContain('Left out of m.csv: "m"');
});

test('semicolons, decimal commas, a title and R’s row numbers make no difference', async () => {
  const { names, rows } = await tableOf(
    '\ufeffMy metrics\r\n;trial;condition;snr\r\n1;t;A;-1,5\r\n2;t;B;NA\r\n',
  );
  expect([names, rows.map(({ values }) => values)]).toEqual([['snr'], [[-1.5], [null]]]);
});

test.each([
  ['sound,m\na,1', 'm.csv: no row has the headings "trial" and "condition"'],
  ['trial,condition,m\nt,A,high', 'm.csv: no column holds numbers'],
  ['trial,condition,m\nt,A,1\nt,B,3 dB', 'm.csv, line 3: "3 dB" in the column "m" is not a number'],
  ['trial,condition,m\nt,A,1\nt,A,2', 'm.csv, line 3: "A" in "t" is on line 2 too'],
  ['trial,condition,m\nt,A,1,5', 'm.csv, line 2: it has more cells than there are headings'],
  ['trial,condition,m,m\nt,A,1,2', 'm.csv, line 1: two columns are headed "m"'],
])('the table %j is refused', async (text, message) => {
  await expect(tableOf(text)).rejects.toThrow(message);
});

test('a study’s metrics.csv goes with its folder, file and database, and with nothing else there', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'colorless-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'study.yaml'), '');
  writeFileSync(join(folder, 'metrics.csv'), 'trial,condition,predicted_rating\nt,A,50');
  const found = (name) => findMetrics([join(folder, name)], undefined, {});
  for (const name of ['', 'study.yaml', 'results.sqlite']) {
    expect(await found(name)).toMatchObject({ names: ['predicted_rating'], optional: true });
  }
  for (const name of ['other.yaml', 'other.results.sqlite', 'ratings.csv']) {
    expect(await found(name)).toBeUndefined();
  }
});

test('the library takes metrics too, and names their scale where a study has several', async () => {
  const table = await tableOf(
    ['trial,condition,PEAQ', ...linesOf(({ value }) => [value])].join('\n'),
  );
  const ratingsOn = (attribute, scoreOf) =>
    sounds.map((one) => ({ ...one, listener: 'L1', attribute, score: scoreOf(one.rating) }));
  const ratings = [...ratingsOn('Clarity', Number), ...ratingsOn('Warmth', (score) => 100 - score)];
  const results = analyze(responsesOf([], { ratings }), {}, table);
  expectClose(results.metrics.results[0].pearson, expected.pearson, 1e-7);
  expect(results.warnings).toContain(
    'The metrics were set against the ratings under "Clarity" alone, and not against the ratings under "Warmth".',
  );
  expect(findingsOf(results)).toContain('Clarity: The metric PEAQ');
});
