import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { decodeAudio } from '../../stimuli-gen/audio/decode.ts';
import { colorless } from '../support/cli.js';
import { scratchFolder } from '../support/folders.js';
import { begin, finish, hear, next, rate, soundsOn } from '../support/listener-page.js';
import { serve } from '../support/server.js';

const scores = {
  'homogeneous-training': { reference: 100, 'DiffFDN-O': 1, RO: 2, SH: 3 },
  'homogeneous-n4-a': { reference: 100, 'DiffFDN-O': 83, RO: 41, SH: 7 },
  'homogeneous-n4-b': { reference: 100, 'DiffFDN-O': 76, RO: 29, SH: 12 },
};

async function samplesOf(bytes) {
  return Buffer.from((await decodeAudio(bytes)).channels[0].buffer).toString('base64');
}

/** Tells each sound on the page by comparing its samples with the generated files. */
async function conditionsOn(page, study, config) {
  const files = Object.entries({ reference: config.hiddenReference, ...config.stimuli });
  const named = files.map(async ([name, file]) => [
    await samplesOf(readFileSync(join(study, file))),
    name,
  ]);
  const names = new Map(await Promise.all(named));
  const [, ...hidden] = await Promise.all((await soundsOn(page)).map(samplesOf));
  return hidden.map((samples) => names.get(samples));
}

test('the scores that a listener gives in a generated study stand under the right conditions in its report', async () => {
  const [study, report] = [scratchFolder(), scratchFolder()];
  const recipe = fileURLToPath(new URL('../support/small-recipe.yaml', import.meta.url));
  expect((await colorless(['generate', recipe, '--out', study])).code).toBe(0);
  const configs = parse(readFileSync(join(study, 'study.yaml'), 'utf8')).pages.flat();
  const unrated = configs.filter(({ type }) => type === 'mushra');

  // The folder holds a study, so demo serves it as it is.
  const page = await begin((await serve(study, { command: 'demo' })).url);
  await next(page);
  await page.getByRole('checkbox').check();
  await next(page);
  await hear(page, 'Play');
  await next(page);
  await next(page);
  while (unrated.length > 0) {
    const candidates = await Promise.all(
      unrated.map((config) => conditionsOn(page, study, config)),
    );
    const index = candidates.findIndex((conditions) => conditions.every(Boolean));
    const [{ id }] = unrated.splice(index, 1);
    await rate(
      page,
      candidates[index].map((condition) => scores[id][condition]),
    );
    await next(page);
  }
  for (const group of await page.getByRole('radiogroup').all())
    await group.getByRole('radio').first().check();
  await next(page);
  await finish(page);

  expect((await colorless(['analyze', study, '--out', report])).code).toBe(0);
  const [group] = JSON.parse(readFileSync(join(report, 'results.json'), 'utf8')).groups;
  await page.goto(pathToFileURL(join(report, 'report.html')).href);
  const tableRows = await page.locator('tr').allTextContents();
  expect(group.conditions).toHaveLength(4);
  for (const { name, n, q1, q3 } of group.conditions) {
    // With two ratings, the hinges are the ratings themselves.
    const given = ['a', 'b'].map((instance) => scores[`homogeneous-n4-${instance}`][name]);
    expect([n, q1, q3], name).toEqual([2, Math.min(...given), Math.max(...given)]);
    const median = String((given[0] + given[1]) / 2);
    const isItsRow = (row) =>
      row.toLowerCase().includes(name.toLowerCase()) && row.includes(median);
    expect(tableRows.some(isItsRow), name).toBe(true);
  }
});
