import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from 'd3';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runPower } from '../../src/cli/power/run.ts';
import { expectClose, longCsv } from './support.js';

const { powers } = JSON.parse(
  readFileSync(new URL('fixtures/inference-results.json', import.meta.url), 'utf8'),
);

async function printed(options, rows) {
  const folder = mkdtempSync(join(tmpdir(), 'colorless-'));
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => {
    log.mockRestore();
    rmSync(folder, { recursive: true });
  });
  writeFileSync(join(folder, 'pilot.csv'), typeof rows === 'string' ? rows : longCsv(rows ?? []));
  await runPower(rows ? [join(folder, 'pilot.csv')] : [], { power: 0.8, ...options });
  return log.mock.lastCall[0];
}
const answer = async (options, rows) => JSON.parse(await printed({ ...options, json: true }, rows));

/** Over two trials, the listeners' mean differences A − B are −10, 0 and 10. */
const pilot = range(3).flatMap((at) =>
  [-4, 4].flatMap((noise) => [
    [`L${at}`, `t${noise}`, 'A', 40 + 10 * at + noise],
    [`L${at}`, `t${noise}`, 'B', 50],
  ]),
);

test.each(powers)(
  'an assumed spread of $sd needs power.t.test’s $listeners listeners',
  async (r) => {
    const { listeners, power, ...question } = r;
    expectClose(await answer(question), { listeners, achievedPower: power }, 1e-7);
  },
);

test('six conditions are corrected for their 15 pairs', async () => {
  const { difference, sd, listeners } = powers[1];
  expect(await answer({ difference, sd, conditions: 6 })).toMatchObject({
    listeners,
    comparisons: 15,
  });
});

test('a pilot gives the spread of its listeners’ mean differences, and says how far to trust it', async () => {
  // R: 10 * sqrt(2 / qchisq(0.2, 2))
  expectClose(
    await answer({ difference: 5 }, pilot),
    { listeners: powers[0].listeners, sd: 10, pilot: { upperLimit: { sd: 21.16936 } } },
    1e-5,
  );
  expect(await printed({ difference: 5 }, pilot)).toMatch(
    /^34 listeners.*paired t-test.*upper 80% limit/s,
  );
});

test('separate panels are recognised in a pilot, and need what --between gives for their spread', async () => {
  const rows = [40, 50, 60, 45, 55, 65].map((score, at) => [
    `L${at}`,
    't',
    at < 3 ? 'A' : 'B',
    score,
  ]);
  const assumed = await answer({ difference: 10, sd: 10, between: true });
  // In R, wilcox.test found this difference in 79% of 3,000 studies with panels of 18, and 84% with 19.
  expect(assumed).toMatchObject({ listeners: 38, panels: 2, method: 'mann-whitney' });
  expectClose(await answer({ difference: 10 }, rows), { listeners: 38, sd: 10 });
});

test.each([
  [{}, undefined, 'give either a pilot’s ratings or --sd.'],
  [{ sd: 3 }, pilot, 'not both'],
  [{ between: true }, pilot, 'Leave out --between'],
  [{}, pilot.slice(0, 4), 'the pilot shows no spread between listeners'],
  [{ sd: 10_000 }, undefined, 'needs over 100,000 listeners'],
])('%j is refused', async (options, rows, message) => {
  await expect(printed({ difference: 5, ...options }, rows)).rejects.toThrow(message);
});

test('a pilot with several scales says which one it plans for, and --scale picks another', async () => {
  const lines = pilot.flatMap(([listener, trial, condition, score]) => [
    ['test', listener, trial, condition, score, 1, 'Clarity'],
    ['test', listener, trial, condition, score / 2, 1, 'Warmth'],
  ]);
  const headings =
    'session_test_id,session_uuid,trial_id,rating_stimulus,rating_score,rating_time,rating_attribute';
  const file = [headings, ...lines].join('\n');
  expect(await printed({ difference: 5 }, file)).toContain(
    'This is for "Clarity" alone. For "Warmth", give the name as --scale.',
  );
  expectClose(await answer({ difference: 5 }, file), { sd: 10, pilot: { scale: 'Clarity' } });
  expectClose(await answer({ difference: 5, scale: 'warmth' }, file), { sd: 5 });
  await expect(printed({ difference: 5, scale: 'Warmt' }, file)).rejects.toThrow(
    'Did you mean "Warmth"?',
  );
});
