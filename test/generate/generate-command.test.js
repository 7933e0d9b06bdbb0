import { spawn } from 'node:child_process';
import { hash } from 'node:crypto';
import { once } from 'node:events';
import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { parse as parseCsv } from 'csv-parse/sync';
import { beforeAll, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { decodeAudio } from '../../stimuli-gen/audio/decode.ts';
import { peakOf } from '../../stimuli-gen/audio/gain.ts';
import { integratedLoudness } from '../../stimuli-gen/audio/loudness.ts';
import { responseColoration } from '../../stimuli-gen/measure/response-coloration.ts';
import { colorless, mainScript, withoutProgress } from '../support/cli.js';
import { join as joinTest } from '../support/listener-api.js';
import { denseNetwork, folderWith, plainT60, syntheticRoom } from '../support/reverbs.js';
import { serve } from '../support/server.js';

const recipe = {
  delays: [251, 293, 331, 419],
  epochs: 2,
  conditions: {
    'DiffFDN-O': { bins: 48_000 },
    RO: { startOf: 'DiffFDN-O' },
    SH: { anchor: 'schroeder' },
  },
  sections: { homogeneous: { t60: 2 } },
};
const path = folderWith({
  'mine.json': denseNetwork('householder', [211, 263, 331]),
  'hall.wav': syntheticRoom({ slopes: [[0.5, 0.1]], seconds: 0.8 }),
  'speech.wav': syntheticRoom({ seconds: 0.5, channels: 2, sampleRate: 44_100 }),
});

function command(out, changes = {}) {
  writeFileSync(path('recipe.yaml'), stringify({ ...recipe, ...changes }));
  return ['generate', path('recipe.yaml'), '--out', path(out)];
}

async function generate(out, changes, ...flags) {
  const { code, stderr } = await colorless([...command(out, changes), ...flags]);
  expect(code, stderr).toBe(0);
  return stderr;
}

function contentsOf(out, read = (file) => hash('sha256', readFileSync(file))) {
  const names = readdirSync(path(out), { recursive: true }).filter(
    (name) => !name.startsWith('.') && statSync(path(out, name)).isFile(),
  );
  return Object.fromEntries(names.map((name) => [name, read(path(out, name))]));
}

const copyOfStudy = (out) => cpSync(path('study'), path(out), { recursive: true });
const textOf = (...parts) => readFileSync(path(...parts), 'utf8');
const audioOf = (...parts) => decodeAudio(readFileSync(path(...parts)));

async function expectMatchedPages(out) {
  const trials = parse(textOf(out, 'study.yaml'))
    .pages.flat()
    .filter(({ type }) => type === 'mushra');
  for (const { reference, hiddenReference, stimuli } of trials) {
    const sounds = await Promise.all(
      [reference, hiddenReference, ...Object.values(stimuli)].map((file) => audioOf(out, file)),
    );
    const loudness = sounds.map(integratedLoudness);
    expect(Math.max(...loudness) - Math.min(...loudness)).toBeLessThan(0.01);
    expect(Math.max(...sounds.map(peakOf))).toBeLessThanOrEqual(10 ** (-1 / 20));
    expect(new Set(sounds.map(({ channels }) => channels[0].length)).size).toBe(1);
  }
}

beforeAll(() => generate('study', {}, '--jobs', '2'));

test("a page's files are equally loud and long, none clips, and a trained item has its T60", async () => {
  await expectMatchedPages('study');
  const { channels } = await audioOf('study', 'audio/homogeneous-n4-b/difffdn-o.wav');
  expect(Math.abs(plainT60(channels[0], 48_000) / 2 - 1)).toBeLessThan(0.05);
});

test('the study passes check without a remark, and records its recipe, seeds, version and networks', async () => {
  const { code, stdout, stderr } = await colorless(['check', path('study'), '--json']);
  expect([code, JSON.parse(stdout).problems, withoutProgress(stderr)]).toEqual([0, [], '']);
  expect(JSON.parse(textOf('study', 'generated.json'))).toMatchObject({
    colorless: expect.stringMatching(/^\d+\.\d+/),
    recipe: { seed: 1, conditions: recipe.conditions },
    seeds: { 'networks/difffdn-o-n4-a.json': 100, 'networks/difffdn-o-n4-b.json': 101 },
  });
  expect(textOf('study', 'networks.html')).toContain('DiffFDN-O, N=4, B');
});

test('each rated sound has its predicted rating, and each network its sounds', async () => {
  const rows = parseCsv(textOf('study', 'metrics.csv'), { columns: true, cast: true });
  expect(rows.map(({ trial, condition }) => `${trial} ${condition}`)).toEqual(
    ['a', 'b'].flatMap((instance) =>
      ['reference', 'DiffFDN-O', 'RO', 'SH'].map((name) => `homogeneous-n4-${instance} ${name}`),
    ),
  );
  expect(rows[0].predicted_rating).toBeGreaterThan(92);
  const heard = responseColoration(await audioOf('study', 'audio/homogeneous-n4-b/difffdn-o.wav'));
  expect(rows[5].predicted_rating).toBeCloseTo(heard.predictedRating, 0);

  const sounds = [...textOf('study', 'networks.html').matchAll(/<audio[^>]* src="(.+?)"/g)];
  expect(sounds).toHaveLength(2 * 2 * 3);
  for (const [, url] of sounds) expect(existsSync(path('study', url)), url).toBe(true);
});

test('an interrupted run leaves no study, and goes on to the same bytes whatever --jobs is', async () => {
  const child = spawn(process.execPath, [mainScript, ...command('resumed'), '--jobs', '1']);
  const closed = once(child, 'close');
  child.stderr.on('data', (text) => /Rendering/.test(text) && child.kill());
  await closed;
  expect(Object.keys(contentsOf('resumed')).sort()).toEqual(
    ['a', 'b'].map((instance) => join('networks', `difffdn-o-n4-${instance}.json`)),
  );

  writeFileSync(path('resumed', 'networks', 'difffdn-o-n4-b.json'), '{ "format": "colorl');
  expect(await generate('resumed', {}, '--jobs', '1')).toMatch(/Keeping 1 of 2 networks/);
  expect(contentsOf('resumed')).toEqual(contentsOf('study'));
});

test("a changed recipe trains only what changed, drops stale audio, and keeps the user's edits in a copy", async () => {
  copyOfStudy('changed');
  appendFileSync(path('changed', 'study.yaml'), '# mine\n');
  appendFileSync(path('changed', 'metrics.csv'), 'mine');
  const conditions = { Renamed: { bins: 48_000 }, HH: { feedback: 'householder', bins: 48_000 } };
  const stderr = await generate('changed', { instances: 1, conditions });
  expect(stderr).toMatch(/Keeping 1 of 2 networks.*kept as study-edited\.yaml/s);
  expect(textOf('changed', 'networks', 'renamed-n4-a.json')).toBe(
    textOf('study', 'networks', 'difffdn-o-n4-a.json'),
  );
  expect(textOf('changed', 'study-edited.yaml')).toMatch(/# mine\n$/);
  expect(textOf('changed', 'metrics-edited.csv')).toMatch(/mine$/);
  expect(readdirSync(path('changed', 'audio', 'homogeneous-n4-a')).sort()).toEqual([
    'hh.wav',
    'renamed.wav',
  ]);
  expect(
    ['audio/homogeneous-n4-b', 'networks/pending'].filter((name) =>
      existsSync(path('changed', name)),
    ),
  ).toEqual([]);
});

test('a study with ratings is left untouched: the same recipe says so, and another is refused', async () => {
  copyOfStudy('rated');
  const server = await serve(path('rated'));
  const listener = await joinTest(server);
  for (const answer of [null, true, null, null, [100, 1, 2, 3], [100, 1, 2, 3]])
    await listener.answer(answer);
  await server.stop();
  const changeTimes = () =>
    ['audio', 'networks'].map((part) =>
      contentsOf(join('rated', part), (file) => statSync(file).mtimeMs),
    );
  const before = changeTimes();

  expect(await generate('rated')).toMatch(/already holds this study/);
  const { code, stderr } = await colorless([...command('rated'), '--seed', '2']);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: .* already has ratings/)]);
  expect(changeTimes()).toEqual(before);
});

test('a study that generate did not make is not replaced', async () => {
  const foreign = folderWith({ 'study.yaml': 'pages: []' });
  const { code, stderr } = await colorless(['generate', '--out', foreign()]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/generate did not make this study/)]);
  expect(readdirSync(foreign())).toEqual(['study.yaml']);
});

test('a ready-made network is matched to a room and heard on a recording', async () => {
  const conditions = { Mine: { file: 'mine.json' }, SH: { anchor: 'schroeder' } };
  const sections = { hall: { room: 'hall.wav', recordings: 'speech.wav' } };
  await generate('hall', { delays: undefined, conditions, sections });
  await expectMatchedPages('hall');
  const { sampleRate, channels } = await audioOf('hall', 'audio/hall-speech-n3-a/mine.wav');
  expect([sampleRate, channels.length]).toEqual([48_000, 2]);
  expect(channels[0].length).toBeGreaterThan(1.2 * 48_000);
  expect(Object.keys(JSON.parse(textOf('hall', 'generated.json')).inputs)).toEqual([
    'mine.json',
    'hall.wav',
    'speech.wav',
  ]);
});
