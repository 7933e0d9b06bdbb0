import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { sum } from 'd3';
import { beforeAll, expect, test } from 'vitest';
import { decodeAudio, measureRoom } from '../../stimuli-gen/index.ts';
import { blocksIn, commandsIn, manualPages, projectFolder, textOf } from '../support/manual.js';
import { writeFiles } from '../support/studies.js';
import { followPage } from './support/follow-page.js';
import { installPackage } from './support/installed-package.js';
import { panelSize } from './support/stand-ins.js';

let installed;
beforeAll(async () => {
  installed = await installPackage();
});

const resultsIn = (...folder) => JSON.parse(readFileSync(join(...folder, 'results.json'), 'utf8'));

const walkThroughs = {
  paper: 'docs/repeat-the-paper.md',
  codec: 'docs/test-a-codec.md',
  room: 'docs/reverb-for-a-room.md',
};

/** Follows a walk-through, after which every file that its text names must be there. */
async function walkThrough(page) {
  const followed = await followPage(page, installed);
  const named = [...textOf(page).matchAll(/`([\w-]+\/[\w/.-]+\.\w+)`/g)].map(([, path]) => path);
  expect(named.filter((path) => !existsSync(join(followed.folder, path)))).toEqual([]);
  return followed;
}

test("the paper's walk-through generates its study, serves it and analyses its ratings", async () => {
  const { folder, server } = await walkThrough(walkThroughs.paper);
  const startPage = await (await fetch(server.url)).text();
  const [appScript] = /_app\/immutable\/entry\/[\w.-]+\.js/.exec(startPage);
  expect((await fetch(`${server.url}/${appScript}`)).status).toBe(200);
  const liveReport = await fetch(`${server.dashboard}/report?include-simulated`);
  expect(await liveReport.text()).toContain('<svg');

  const [rehearsal, report] = ['rehearsal', 'report'].map((name) => resultsIn(folder, name));
  expect(rehearsal).toMatchObject({ simulated: true, ratings: 14 * 21 * 6 });
  expect(report).toMatchObject({ simulated: false, ratings: panelSize * 21 * 6 });
  expect(report.groups).toHaveLength(9);
  expect(report.metrics).not.toBeNull();
  expect(readdirSync(join(folder, 'report', 'figures'))).toContain('box-plots.pdf');
});

test("the codec's walk-through finds the better codec, and writes its paragraph", async () => {
  const { folder } = await walkThrough(walkThroughs.codec);
  expect(resultsIn(folder, 'rehearsal').screening.excluded).toHaveLength(2);
  expect(resultsIn(folder, 'report').screening.kept).toHaveLength(panelSize);
  const report = readFileSync(join(folder, 'report', 'report.html'), 'utf8');
  expect(report).toContain('ours was rated significantly higher than baseline');
  expect(report).toMatch(/Methods<\/h2>[^]*headphone check/);
});

test("the room's walk-through makes a reverb with the room's decay", async () => {
  const { folder } = await walkThrough(walkThroughs.room);
  const audioOf = (name) => decodeAudio(readFileSync(join(folder, name)));
  const { bands } = measureRoom(await audioOf('response.wav'));
  for (const { t60 } of bands.filter(({ hz }) => hz >= 500)) {
    expect(Math.abs(t60 / 1.25 - 1)).toBeLessThan(0.1);
  }
  expect((await audioOf('wet.wav')).channels).toHaveLength(2);
  expect(readFileSync(join(folder, 'hall.dsp'), 'utf8')).toContain('process');
});

test('npx finds the command, whose TensorFlow.js engine needs nothing more', async () => {
  const flags = '--engine tfjs --size 4 --bins 500 --batch-size 100 --epochs 2 --out tfjs.json';
  const { folder, npm } = installed;
  await npm(['exec', '--no', '--', 'colorless', 'train', ...flags.split(' ')], folder);
  const { total } = JSON.parse(readFileSync(join(folder, 'tfjs.json'))).training.losses;
  expect(total.at(-1)).toBeLessThan(total[0]);
});

test('the package and all that it needs take under 130 MB', () => {
  const modules = join(installed.folder, 'node_modules');
  const files = readdirSync(modules, { recursive: true }).map((path) =>
    statSync(join(modules, path)),
  );
  expect(sum(files, ({ size }) => size) / 1e6).toBeLessThan(130);
});

test("the manual's programs type-check against the installed package, and run", async () => {
  const { folder, node } = installed;
  const programs = blocksIn('docs/library.md', 'ts').map((source, i) => [`example${i}.ts`, source]);
  const mistyped =
    "import { trainNetwork } from 'colorless/stimuli-gen';\n// @ts-expect-error\nexport const call = () => trainNetwork({ size: 'four' });";
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2023',
    strict: true,
    types: ['node'],
    typeRoots: [join(projectFolder, 'node_modules', '@types')],
  };
  writeFiles(folder, {
    ...Object.fromEntries(programs),
    'mistyped.ts': mistyped,
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'ratings.csv':
      'listener,item,condition,score\n1,a,reference,100\n1,a,x,40\n2,a,reference,100\n2,a,x,50\n',
  });
  expect(
    await node([createRequire(import.meta.url).resolve('typescript/bin/tsc')], folder).catch(
      ({ stdout }) => stdout,
    ),
  ).toBe('');
  expect(programs).toHaveLength(2);
  for (const [name] of programs)
    expect(await node([name.replace(/ts$/, 'js')], folder)).toMatch(/\d/);
});

test('the package has the JSON Schema of the study file, and keeps its insides to itself', () => {
  const require = createRequire(join(installed.folder, 'package.json'));
  expect(require('colorless/study.schema.json').required).toEqual(['pages']);
  expect(() => require.resolve('colorless/dist/analysis/analyze.js')).toThrow(
    /not defined by "exports"/,
  );
});

const otherPages = manualPages.filter((page) => !Object.values(walkThroughs).includes(page));

test.each(otherPages.filter((page) => commandsIn(page).length > 0))(
  'the commands in %s run',
  async (page) => {
    const { printed } = await followPage(page, installed);
    expect(printed).toHaveLength(commandsIn(page).length);
  },
);
