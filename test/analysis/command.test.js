import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { analyze } from '../../analysis/index.ts';
import { colorless } from '../support/cli.js';
import { referenceData, scratchFolder, testWithReferenceData } from '../support/folders.js';
import { expectClose, longCsv, read, simulatedRows } from './support.js';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(join(cwd, path, '..'), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  return { cwd, run: (...args) => colorless(['analyze', ...args, '--out', 'out'], { cwd }) };
}

testWithReferenceData('the paper’s ratings give its medians and all of R’s results', async () => {
  const { cwd, run } = folderWith({});
  const paper = (name) => referenceData('paper-ratings', name);
  expect((await run(paper('mushra.csv'), '--plan', paper('plan.yaml'))).stderr).toContain(
    'kept 11 of 14',
  );
  const results = readJson(cwd, 'out/results.json');
  expect(results).toMatchObject({ format: 'colorless-results', version: 1, ratings: 1764 });
  expect(results.groups.slice(0, 3).map(({ conditions }) => conditions[1].median)).toEqual([
    75.5, 82.5, 72.5,
  ]);
  expectClose(results, readJson(paper('expected.json')));
});

testWithReferenceData(
  'three other published studies give their known screening without a plan',
  async () => {
    const study = async (name) =>
      analyze(await read(readFileSync(referenceData('other-studies', `${name}.csv`))));
    const ambisonics = await study('ambisonics');
    expect([ambisonics.ratings, ambisonics.screening.excluded.length]).toEqual([22 * 13 * 8, 8]);
    const codec = await study('speech-codec');
    expect([codec.screening.listeners.length, codec.screening.excluded]).toEqual([21, ['6', '17']]);
    const timbre = await study('timbre-transfer');
    expect([timbre.screening.kept.length, timbre.design.scale]).toEqual([17, { min: 1, max: 5 }]);
    expect(timbre.warnings.join()).toContain('hidden reference');
  },
);

test('a results folder is read with the plan beside it, whose keys --plan overrides', async () => {
  const rows = ['first', 'second'].map((trial) => `test,u,${trial},x,50`);
  const { cwd, run } = folderWith({
    'results/test/mushra.csv': [
      'session_test_id,session_uuid,trial_id,rating_stimulus,rating_score',
      ...rows,
    ].join('\n'),
    'results/test/lss.csv':
      'session_test_id,trial_id,stimuli_rating,stimuli,rating_time\ntest,l,3,x,9',
    'results/test/responses.csv': 'not read',
    'results/test/colorless-plan.yaml': 'title: Exported\ntraining: [first]',
    'plan.yaml': 'title: Mine',
  });
  expect((await run('results', '--plan', 'plan.yaml')).stderr).toMatch(
    /Following the plan in .*colorless-plan.yaml/,
  );
  expect(readJson(cwd, 'out/results.json')).toMatchObject({
    title: 'Mine',
    design: { trials: ['second'] },
    likert: [{ mean: 3 }],
  });
});

test('a new report removes the figures of the last one, and no file of the user’s', async () => {
  const { cwd, run } = folderWith({
    'ratings.csv': longCsv([['a', 't', 'x', 50]]),
    'out/results.json': JSON.stringify({ files: ['figures/screening.svg', '../ratings.csv'] }),
    'out/figures/screening.svg': '',
    'out/figures/mine.svg': '',
  });
  await run('ratings.csv');
  expect(readdirSync(join(cwd, 'out/figures')).filter((name) => name.endsWith('.svg'))).toEqual([
    'box-plots.svg',
    'means.svg',
    'mine.svg',
  ]);
  expect(existsSync(join(cwd, 'ratings.csv'))).toBe(true);
});

test.each([
  [['absent.csv'], 'absent.csv: no such file or folder. Check the path.'],
  [
    ['bad.csv'],
    'bad.csv, line 2: "x" in the column "score" is not a number. Correct it, or leave the cell empty.',
  ],
  [
    ['good.csv', '--plan', 'plan.yaml'],
    'plan.yaml, line 2: reference is "referense", which is not among the rated conditions. Did you mean "reference"?',
  ],
  [['headings.csv'], 'headings.csv: there are no ratings to analyse.'],
])('analyze %j exits 1 with one message and writes nothing', async (args, message) => {
  const { cwd, run } = folderWith({
    'good.csv': longCsv(simulatedRows()),
    'bad.csv': longCsv([['a', 't', 'c', 'x']]),
    'headings.csv': longCsv([]),
    'plan.yaml': 'title: A\nreference: referense',
  });
  expect(await run(...args)).toEqual({ code: 1, stdout: '', stderr: `error: ${message}\n` });
  expect(existsSync(join(cwd, 'out'))).toBe(false);
});
