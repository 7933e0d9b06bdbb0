import { mkdirSync, copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesBeside } from '../../src/cli/generate/recipe-files.ts';
import { originOf } from '../../src/cli/generate/study-record.ts';
import { scratchFolder } from '../support/folders.js';

test("a training run's args.txt is among a study's inputs, since it decides the network", () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'run'));
  const fixture = new URL('../exchange/fixtures/z-scores.mat', import.meta.url);
  copyFileSync(fixture, join(folder, 'run', 'parameters.mat'));
  const [first, second] = [44_100, 48_000].map((rate) => {
    writeFileSync(join(folder, 'run', 'args.txt'), `delays,[101, 151, 211]\nsamplerate,${rate}`);
    const files = filesBeside(join(folder, 'recipe.yaml'));
    expect(files.network('run/parameters.mat').sampleRate).toBe(rate);
    return originOf({}, files.opened).inputs;
  });
  expect(Object.keys(first)).toEqual(['run/parameters.mat', 'run/args.txt']);
  expect(first['run/args.txt']).not.toBe(second['run/args.txt']);
});
