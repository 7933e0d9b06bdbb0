import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { parsePlan } from '../../analysis/design/plan.ts';
import { readRecipe } from '../../src/cli/generate/recipe-files.ts';
import { designStudy } from '../../stimuli-gen/recipe/design.ts';
import { studyNetworks } from '../../stimuli-gen/recipe/networks.ts';
import { overrideRecipe, parseRecipe } from '../../stimuli-gen/recipe/recipe.ts';
import { formatStudy } from '../../stimuli-gen/recipe/study-file.ts';
import { denseNetwork, folderWith, paperHall, syntheticRoom } from '../support/reverbs.js';

const examples = new URL('../../stimuli-gen/recipe/examples/', import.meta.url);
const exampleText = (name) => readFileSync(new URL(name, examples), 'utf8');

const files = {
  network: (name) =>
    denseNetwork(
      'orthogonal',
      [101, 103, 107, 109].slice(0, parseInt(name)),
      name.includes('44k') ? 44_100 : 48_000,
    ),
  room: async () => ({ t60: paperHall }),
  recording: async (name) =>
    syntheticRoom({ seconds: 0.01, channels: name === 'surround.wav' ? 6 : 1 }),
};
const design = async (text) => designStudy(parseRecipe(parse(text)), files);
const studyOf = async (text) => parse(formatStudy(await design(text), 'volume.wav'));
const ratedPages = ({ pages }) => pages.filter(Array.isArray).flatMap((list) => list.slice(1));

test("an empty recipe is the paper's: three parts, each a training page and six in random order", async () => {
  const study = await studyOf('{}');
  const part = ['generic', 'mushra', 'random'];
  expect(study.pages.map((page) => page.type ?? page[0])).toEqual([
    'generic',
    'consent',
    'volume',
    ...part,
    ...part,
    ...part,
    'questionnaire',
    'finish',
  ]);
  const ids = ['lossless', 'homogeneous', 'frequency-dependent'].flatMap((section) =>
    ['n4-a', 'n4-b', 'n6-a', 'n6-b', 'n8-a', 'n8-b'].map((lineup) => `${section}-${lineup}`),
  );
  expect(ratedPages(study).map(({ id }) => id)).toEqual(ids);
  for (const { stimuli, reference, hiddenReference } of ratedPages(study)) {
    expect(Object.keys(stimuli)).toEqual(['DiffFDN-O', 'DiffFDN-SCAT', 'DiffFDN-HH', 'RO', 'SH']);
    expect(hiddenReference).not.toBe(reference);
  }
  expect(
    study.pages.filter(({ training }) => training).map(({ adjustVolume }) => adjustVolume),
  ).toEqual([true, false, false]);
});

test("the paper's study trains 18 networks, and RO is where DiffFDN-O started", async () => {
  const sources = new Map(
    studyNetworks(await design('{}')).map(({ name, source }) => [name, source]),
  );
  const trained = [...sources.values()].filter(({ kind }) => kind === 'trained');
  expect(new Set(trained.map(({ settings }) => JSON.stringify(settings))).size).toBe(18);
  expect(sources.get('RO, N=6, B')).toEqual({ ...sources.get('DiffFDN-O, N=6, B'), kind: 'start' });
});

test('its plan lays out Figure 8: three panels of three sizes, pooling A and B', async () => {
  const plan = parsePlan((await studyOf('{}')).analysis);
  expect(plan.groups.map(({ panel, name }) => `${panel} ${name}`)).toEqual(
    ['Lossless', 'Homogeneous decay', 'Frequency-dependent decay'].flatMap((panel) =>
      [4, 6, 8].map((size) => `${panel} N=${size}`),
    ),
  );
  expect(plan.groups[4].trials).toEqual(['homogeneous-n6-a', 'homogeneous-n6-b']);
  expect(Object.values(plan.labels)).toEqual([
    'Reference',
    'DiffFDN-O',
    'DiffFDN-SCAT',
    'DiffFDN-HH',
    'RO',
    'SH',
  ]);
  expect(plan.anchors).toEqual({ low: 'SH' });
});

test('nothing that listeners read names a condition or a size', async () => {
  const texts = (await studyOf('{}')).pages.flat().map(({ name, content }) => `${name} ${content}`);
  expect(texts.join(' ')).not.toMatch(/DiffFDN|\bRO\b|\bSH\b|N=|n[468]-/);
});

test.each(readdirSync(examples))(
  'the example %s is a recipe, also as it is recorded',
  async (name) => {
    const { recipe, lineups } = await design(exampleText(name));
    expect(lineups.length).toBeGreaterThan(1);
    expect(parseRecipe(JSON.parse(JSON.stringify(recipe)))).toEqual(recipe);
  },
);

test("a condition's epochs override the recipe's, and --epochs overrides both", async () => {
  const recipe = parseRecipe({ epochs: 3, conditions: { A: {}, B: { epochs: 5 } } });
  const epochsOf = async (chosen) =>
    (await designStudy(chosen, files)).lineups[0].entries.map(
      ({ source }) => source.settings.epochs,
    );
  expect(await epochsOf(recipe)).toEqual([3, 5]);
  expect(await epochsOf(overrideRecipe(recipe, { epochs: 0 }))).toEqual([0, 0]);
});

test('ready-made networks set the sizes themselves, and a single file stands on every page', async () => {
  const { lineups } = await design(
    'conditions: { Mine: { file: [2.json, 3.json] }, Big: { file: 4.json } }',
  );
  const sizes = ({ entries }) => entries.map(({ source }) => source.network.delays.length);
  expect(lineups.map((lineup) => [lineup.id, ...sizes(lineup)])).toEqual([
    ['n2-a', 2, 4],
    ['n3-a', 3, 4],
  ]);
});

test('names that would share a file or an id are kept apart', async () => {
  const study = await studyOf(`
    delays: [[5, 7], [11, 13]]
    conditions: { A+: {}, a-: {}, ../../x: {}, 残響: {} }
    sections: { Hall: { t60: 1, recordings: [a/x.wav, b/x.wav] }, hall x: { t60: 2 } }`);
  const paths = ratedPages(study).flatMap(({ stimuli }) => Object.values(stimuli));
  expect(new Set(paths).size).toBe(3 * 4 * 4);
  expect(paths.filter((path) => !/^audio\/[a-z0-9-]+\/[a-z0-9-]+\.wav$/.test(path))).toEqual([]);
  expect(new Set(study.analysis.groups.map(({ panel }) => panel)).size).toBe(3);
});

test.each([
  ['[1]', /not a recipe/],
  ['size: [4]', /^size is not a key here\. Did you mean sizes\?/],
  ['{ version: 2, novelty: 1 }', /^version is 2\. .*update colorless/],
  ['sizes: [4, 65]', /^sizes\[1\] is 65\. Give a whole number of lines from 2 to 64/],
  ['title: ""', /^title is the text ""\. Give a text of up to 200/],
  ['seed: "2"', /^seed is the text "2", because it stands in quotes\. Give a whole/],
  ['sizes: [4, 4]', /^sizes has a size twice/],
  ['{ sizes: 4, delays: [5, 7] }', /^delays cannot stand beside sizes/],
  ['delays: [5, 7.5]', /^delays\[0\]\[1\] is 7\.5/],
  [
    'conditions: { A: { feedback: hadamard } }',
    /^conditions\.A: feedback is .*hadamard.* orthogonal/,
  ],
  [
    'conditions: { A: { objective: modal, feedback: scattering } }',
    /cannot be trained with the modal/,
  ],
  [
    'conditions: { A: { file: a.json, epochs: 1 } }',
    /^conditions\.A\.epochs cannot stand beside file/,
  ],
  [
    'conditions: { A: {}, B: { startOf: C } }',
    /^conditions\.B\.startOf names no trained condition/,
  ],
  ['conditions: { Reference: {} }', /a name that the test itself uses/],
  ['conditions: { A: { anchor: schroeder } }', /holds no network/],
  ['conditions: { A: { file: 4-44k.json } }', /at 44100 Hz, but the study runs at 48000 Hz/],
  [
    '{ instances: 2, conditions: { A: { file: [2.json, 3.json] } } }',
    /of 2 lines, which is too few/,
  ],
  ['sections: { a: { title: A } }', /^sections\.a needs a decay/],
  ['sections: { a: { t60: [1, 2] } }', /^sections\.a\.t60 is a list of 2\. Give .* a list of 8/],
  ['sections: { a: { t60: .inf, recordings: x.wav } }', /would never fade/],
  ['sections: { a: { t60: 1, recordings: surround.wav } }', /has 6 channels/],
  ['sections: { a: { t60: 100 }, b: { t60: 100 } }', /MB of audio, and the limit is 1000/],
])('the recipe %s is refused by the name of its fault', async (text, message) => {
  await expect(design(text)).rejects.toThrow(message);
});

test('a fault in a recipe file comes with its line', () => {
  const path = folderWith({ 'recipe.yaml': 'sizes: [4]\nconditions:\n  A:\n    gamma: 1\n' });
  expect(() => readRecipe(path('recipe.yaml'))).toThrow(
    /recipe\.yaml, line 4: conditions\.A: gamma is 1/,
  );
});

test('a truncated or altered recipe gives a study or a clear error', async () => {
  const text = exampleText('paper.yaml').replace(/^ *#.*\n/gm, '');
  const pieces = fc.constantFrom(
    '',
    ':',
    '[',
    '{}',
    '[]',
    '-1',
    '1e99',
    'null',
    '\n',
    '  ',
    '"',
    '__proto__',
    'file',
    '.nan',
    '0',
  );
  const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(12), pieces), { maxLength: 2 });
  const path = folderWith();
  const property = fc.asyncProperty(
    fc.option(fc.nat(text.length), { freq: 2 }),
    edits,
    async (length, changes) => {
      const altered = changes.reduce(
        (all, [at, cut, piece]) => all.slice(0, at) + piece + all.slice(at + cut),
        text,
      );
      writeFileSync(path('recipe.yaml'), altered.slice(0, length ?? undefined));
      try {
        expect(
          formatStudy(await designStudy(readRecipe(path('recipe.yaml')), files), 'x.wav'),
        ).toContain('mushra');
      } catch (error) {
        expect(error.name, error.stack).toMatch(/^(User|Input)Error$/);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
