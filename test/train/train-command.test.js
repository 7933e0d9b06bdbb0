import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseNetworkFile } from '../../stimuli-gen/network/network-file.ts';
import { colorless } from '../support/cli.js';
import { scratchFolder } from '../support/folders.js';

const cwd = scratchFolder();
const train = (flags, options) => colorless(['train', ...flags.split(' ')], { cwd, ...options });
const text = (...path) => readFileSync(join(cwd, ...path), 'utf8');

test('a seed gives the same bytes alone, in a batch, and on any number of threads', async () => {
  const flags = '--size 4 --feedback scattering --bins 6000 --epochs 2';
  await train(`${flags} --seed 7 --runs 3 --jobs 1 --out one`);
  await train(`${flags} --seed 7 --runs 3 --jobs 3 --out three`);
  await train(`${flags} --seed 9 --out alone.json`);
  const files = ['seed-7.json', 'seed-8.json', 'seed-9.json'];
  expect(readdirSync(join(cwd, 'one')).sort()).toEqual(files);
  for (const file of files) expect(text('three', file)).toBe(text('one', file));
  expect(text('alone.json')).toBe(text('one', 'seed-9.json'));
  const { training } = parseNetworkFile(JSON.parse(text('alone.json')));
  expect(training.settings).toMatchObject({ seed: 9, epochs: 2, bins: 6000 });
  expect(training.losses.total).toHaveLength(3);
});

test('no epochs give the starting network, and ill-chosen delays only a warning', async () => {
  const { code, stdout, stderr } = await train('--delays 700,700,1400 --epochs 0 --out start.json');
  expect({ code, stdout }).toEqual({ code: 0, stdout: '' });
  expect(stderr).toMatch(/Warning: .*700 repeated[^]*Warning: .*not coprime/);
  const { network, training } = parseNetworkFile(JSON.parse(text('start.json')));
  expect(network).toEqual(training.start);
});

test('a diverged run leaves the file that was there', async () => {
  writeFileSync(join(cwd, 'kept.json'), 'earlier work');
  const { code, stderr } = await train(
    '--size 4 --bins 2000 --epochs 1 --learning-rate 100 --out kept.json',
  );
  expect(code).toBe(1);
  expect(stderr).toMatch(/error: The run with seed 1 diverged and was not kept/);
  expect(text('kept.json')).toBe('earlier work');
});

test.each([
  ['--size 4 --max-sparsity 0.2 --out no.json', '--max-sparsity has no meaning for the paper'],
  ['--delays 809,8x7 --out no.json', '--delays: delays[1] is the text "8x7".'],
  ['--size 4 --out no', '--out no: give a .json file, or add --runs'],
  ['--size 4 --runs 2 --out no.json', '--out no.json: --runs writes a file for each run'],
])('%s is refused in one line', async (flags, message) => {
  const { code, stderr } = await train(flags);
  expect(code).toBe(1);
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(`error: ${message}`)]);
  expect(existsSync(join(cwd, flags.split(' ').at(-1)))).toBe(false);
});

test("an objective's own refusal crosses from its thread, and names the flag", async () => {
  const { code, stderr } = await train(
    '--size 3 --objective modal --max-sparsity 0 --epochs 1 --out dense.json',
  );
  expect(code).toBe(1);
  expect(stderr).toMatch(/^error: --max-sparsity is 0, but /m);
});

test('a path that cannot be written is refused before training', async () => {
  writeFileSync(join(cwd, 'plain'), '');
  const { code, stderr } = await train('--size 4 --out plain/network.json');
  expect(code).toBe(1);
  expect(stderr).toMatch(/^error: plain\/network\.json: .*is a file, not a folder/);
});

test('TensorFlow.js is loaded only when asked for, and then says which back end it uses', async () => {
  const env = { ...process.env, NODE_DEBUG: 'esm' };
  const flags = '--size 2 --bins 100 --epochs 1 --out engine.json --engine';
  expect((await train(`${flags} wasm`, { env })).stderr).not.toMatch(/@tensorflow|tfjs.bundle/);
  const { code, stderr } = await train(`${flags} tfjs`, { env });
  expect(code).toBe(0);
  expect(stderr).toMatch(/tfjs.bundle\.js/);
  expect(stderr).toMatch(/^Using .*@tensorflow\/tfjs-node-gpu/m);
});
