import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parse as parseValidYaml } from 'yaml';
import { findAudioFolders } from '../../src/cli/init/find-audio.ts';
import { itemsOf } from '../../src/cli/init/items.ts';
import { studyJsonSchema } from '../../src/lib/study/json-schema.ts';
import { loadStudy } from '../../src/lib/study/load-study.ts';
import { encodeWav } from '../../stimuli-gen/audio/encode-wav.ts';
import { colorless } from '../support/cli.js';
import { scratchFolder } from '../support/folders.js';

const samples = Float32Array.from({ length: 1600 }, (_, n) => 0.2 * Math.sin(n / 3));

function folderWith(...paths) {
  const folder = scratchFolder();
  for (const path of paths) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), encodeWav({ sampleRate: 16000, channels: [samples] }));
  }
  return folder;
}

function findItems(paths, reference) {
  const [folder, warnings] = [folderWith(...paths), []];
  const warn = (message) => warnings.push(message);
  const items = itemsOf(folder, findAudioFolders(folder, warn), reference, warn);
  return {
    warnings,
    items: items.map(({ id, reference, stimuli }) => [id, reference, ...stimuli.keys()]),
  };
}

test('the draft is valid YAML, loads without a problem, and keeps awkward names as they are', async () => {
  const ids = ['01', '1.10', "it's #2 [é]", 'training'];
  const conditions = ['007', '8', 'anchor35', 'name', 'no', 'null', '{a} & b'];
  const folder = folderWith(
    ...ids.flatMap((id) => ['reference', ...conditions].map((name) => `${id}/${name}.wav`)),
  );
  expect(await colorless(['init', folder])).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('4 trials'),
  });

  const { study, problems } = await loadStudy(folder);
  expect(problems).toEqual([]);
  const trials = study.screens.filter(({ type }) => type === 'mushra');
  expect(trials.map(({ training }) => training)).toEqual([true, false, false, false, false]);
  for (const { stimuli } of trials) {
    expect(stimuli.map(({ condition }) => condition).sort()).toEqual(
      [...conditions, 'anchor70', 'reference'].sort(),
    );
  }
  const text = readFileSync(join(folder, 'study.yaml'), 'utf8');
  expect(
    parseValidYaml(text)
      .pages[4].slice(1)
      .map(({ id }) => id),
  ).toEqual(ids);
  expect(text).toMatch(/^# yaml-language-server: \$schema=study.schema.json\n/);
  expect(JSON.parse(readFileSync(join(folder, 'study.schema.json')))).toEqual(studyJsonSchema());
});

test('an existing study is never overwritten, and nothing else is written either', async () => {
  const folder = folderWith('a/ref.wav', 'a/b.wav');
  writeFileSync(join(folder, 'study.yaml'), 'mine');
  expect(await colorless(['init', folder])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('exists already'),
  });
  expect(readFileSync(join(folder, 'study.yaml'), 'utf8')).toBe('mine');
  expect(existsSync(join(folder, 'study.schema.json'))).toBe(false);
});

test("items are found at any depth in natural order, and an item's name is no part of a condition", () => {
  const paths = [
    'audio/s10/s10_ref.WAV',
    'audio/s10/s10_opus.flac',
    'audio/s2/Original.wav',
    'audio/s2/opus.aiff',
  ];
  expect(
    findItems([...paths, 'audio/s2/._opus.wav', 'audio/s2/notes.txt', '.colorless/x.wav']),
  ).toEqual({
    items: [
      ['s2', 'audio/s2/Original.wav', 'opus'],
      ['s10', 'audio/s10/s10_ref.WAV', 'opus'],
    ],
    warnings: [],
  });
});

test('a named reference is used, and items of the same name are told apart by their path', () => {
  expect(
    findItems(['a/x/dry.wav', 'a/x/ref.wav', 'b/x/dry.wav', 'b/x/ref.wav'], 'dry').items,
  ).toEqual([
    ['a/x', 'a/x/dry.wav', 'ref'],
    ['b/x', 'b/x/dry.wav', 'ref'],
  ]);
});

test('a folder for each condition gives an item for each file of the reference', () => {
  const paths = ['gt/u1.wav', 'gt/u2.wav', 'gt/u3.wav', 'ours/ours_u1.flac', 'ours/u2.wav'];
  expect(findItems([...paths, 'base/u1.wav', 'base/u2.wav', 'base/u9.wav'])).toEqual({
    items: [
      ['u1', 'gt/u1.wav', 'base', 'ours'],
      ['u2', 'gt/u2.wav', 'base', 'ours'],
    ],
    warnings: [
      'left out, as no file in "gt" has the same name: base/u9.wav.',
      'left out, as no other folder has a file of the same name: gt/u3.wav.',
    ],
  });
  expect(findItems(['clean/a.wav', 'noisy/a.wav'], 'clean').items).toEqual([
    ['a', 'clean/a.wav', 'noisy'],
  ]);
});

test('an item that is named like a reference stays an item', () => {
  expect(findItems(['original/ref.wav', 'original/x.wav', 'b/ref.wav', 'b/x.wav']).items).toEqual([
    ['b', 'b/ref.wav', 'x'],
    ['original', 'original/ref.wav', 'x'],
  ]);
});

test('a remote draft checks its listeners, and has two codes that another draft does not', async () => {
  const draft = async () => {
    const folder = folderWith('a/ref.wav', 'a/b.wav');
    await colorless(['init', folder, '--remote']);
    return loadStudy(folder);
  };
  const [{ study, problems }, other] = [await draft(), await draft()];
  expect(problems).toEqual([]);
  expect(study).toMatchObject({ oncePerParticipant: true, screenOut: { referenceBelow: 80 } });
  expect(study.screens.map(({ type }) => type)).toContain('headphone_check');
  const codes = [study, other.study].flatMap(({ ending, screenOut }) => [ending, screenOut.ending]);
  expect(new Set(codes.map(({ completionCode }) => completionCode)).size).toBe(4);
});

test('what is left out or missing gets a warning', () => {
  expect(
    findItems(['intro.wav', 'a/ref.wav', 'a/x.wav', 'a/y.m4a', 'b/ref.wav', 'b/x.wav', 'b/y.wav'])
      .warnings,
  ).toEqual([
    expect.stringContaining('y.m4a is left out: convert it'),
    expect.stringContaining('belongs to no item'),
    'a lacks y, which other items have.',
  ]);
});

test.each([
  [['notes.txt'], undefined, /holds no WAV, FLAC, AIFF, MP3 or Ogg files/],
  [['a/x.wav', 'a/y.wav'], undefined, /unclear which is the reference .*\(x, y\).*--reference/],
  [['a/ref_1.wav', 'a/ref_2.wav'], undefined, /unclear which is the reference/],
  [['a/x.wav', 'a/y.wav'], 'z', /"z" is not among its conditions/],
  [['a/x.wav', 'a/reference.wav'], 'x', /"reference" is kept for the hidden reference/],
  [['a/ref.wav', 'a/x.wav', 'a/x.flac'], undefined, /x.flac and x.wav are both the condition "x"/],
  [['ref/a.wav', 'x/b.wav'], undefined, /no file in "ref" has a namesake/],
  [['a/ref.wav'], undefined, /0 files beside the reference/],
])('%j cannot be drafted, and the message says why', (paths, reference, message) => {
  expect(() => findItems(paths, reference)).toThrow(message);
});
