import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { sparsity } from '../../stimuli-gen/measure/sparsity.ts';
import { comparisonTables } from '../../stimuli-gen/train/comparison/tables.ts';
import { resolveSettings } from '../../stimuli-gen/train/settings.ts';
import { colorless } from '../support/cli.js';
import { scratchFolder } from '../support/folders.js';

const rowsOf = (tables) =>
  tables
    .split('\n')
    .filter((line) => /^\| \w/.test(line))
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );

test('the tables give means over the seeds, the change between them, and the median mixing time', () => {
  const run = (size, seed, before, after, mixingTimeS) => ({
    settings: resolveSettings({ size, seed }),
    start: { spreadDb: before },
    end: { spreadDb: after, ripple: seed / 10, sparsity: seed / 5, mixingTimeS },
  });
  const runs = [run(4, 1, 7, 3, 1), run(4, 2, 9, 5, 2), run(6, 1, 5, 6, 1), run(6, 2, 5, 6, null)];
  const [headings, spread, , details] = rowsOf(comparisonTables(runs)).map((row) => row.join('|'));
  expect(headings).toBe('Method|N = 4 start|End|Change|Sparsity|N = 6 start|End|Change|Sparsity');
  expect(spread).toBe('DiffFDN-O|8.0|4.0|−50%|0.30|5.0|6.0|+20%|0.30');
  expect(details).toBe('DiffFDN-O|1.41|0.15|1.50|0.00|0.15|never');
});

test('compare trains and measures every method, and keeps the networks behind its figures', async () => {
  const out = scratchFolder();
  const flags = '--sizes 2 --runs 1 --epochs 1 --seed 3'.split(' ');
  const { code, stdout } = await colorless(['compare', ...flags, '--out', out]);
  const read = (path) => readFileSync(join(out, path), 'utf8');
  expect(code).toBe(0);
  expect(read('table.md')).toBe(stdout);
  const rows = rowsOf(stdout).slice(1, 8);
  expect(rows.map(([method]) => method)).toEqual([
    'DAFx23',
    'DiffFDN-O',
    'DiffFDN-HH',
    'DiffFDN-SCAT',
    'Modal, cap 0.30',
    'Modal, cap 0.15',
    'Perceptual',
  ]);
  expect(rows[0][1], 'DAFx23 and DiffFDN-O share their start').toBe(rows[1][1]);

  const [start, end] = parse(read('runs.csv'), { columns: true, cast: true }).filter(
    ({ method }) => method === 'DiffFDN-SCAT',
  );
  expect(end.sparsity).toBe(sparsity(JSON.parse(read('networks/scattering-n2-seed-3.json'))));
  expect(rows[3].slice(1, 3)).toEqual([start.spreadDb.toFixed(1), end.spreadDb.toFixed(1)]);
  expect(rowsOf(stdout).at(-4)).toEqual([
    'DiffFDN-SCAT',
    end.predictedRating.toFixed(0),
    end.predictedRatingLossless.toFixed(0),
  ]);
});

test('a bad size is refused by the name of its flag', async () => {
  const { code, stderr } = await colorless([
    'compare',
    '--sizes',
    '4,99',
    '--out',
    scratchFolder(),
  ]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/^error: --sizes is 99\./);
});
