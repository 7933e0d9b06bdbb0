import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { colorless, withoutProgress } from '../support/cli.js';
import { referenceData, scratchFolder, testWithReferenceData } from '../support/folders.js';
import { begin, finish, next, rateByKeys, tonesOn } from '../support/listener-page.js';
import { exported, serve } from '../support/server.js';
import { tone, writeFiles } from '../support/studies.js';

testWithReferenceData(
  "a lab's own webMUSHRA config passes check and can be completed as it is",
  async () => {
    const text = readFileSync(referenceData('other-studies', 'ambisonics.yaml'), 'utf8');
    const named = [...text.matchAll(/^\s*([\w-]+): (configs\/\S+\.wav)/gm)];
    const conditions = [...new Set(named.map(([, condition]) => condition))];
    const hzOf = Object.fromEntries(conditions.map((name, index) => [name, 400 + 100 * index]));
    const scoreOf = (name) => 100 - 11 * conditions.indexOf(name);
    const standIns = named.map(([, condition, file]) => [
      file,
      tone(hzOf[condition], { seconds: 0.5 }),
    ]);
    const root = writeFiles(scratchFolder(), {
      ...Object.fromEntries(standIns),
      'configs/test.yaml': text,
    });
    const config = join(root, 'configs', 'test.yaml');
    const { code, stdout, stderr } = await colorless(['check', config, '--json']);
    expect([code, JSON.parse(stdout).problems, withoutProgress(stderr)]).toEqual([0, [], '']);

    const page = await begin((await serve(config)).url);
    await next(page);
    for (let trial = 0; trial < 13; trial++) {
      await rateByKeys(page, (await tonesOn(page, hzOf)).slice(1).map(scoreOf));
      await next(page);
    }
    await page.getByLabel('Age').fill('30');
    await page.getByLabel('Gender').fill('unstated');
    for (const group of await page.getByRole('radiogroup').all())
      await group.getByLabel('two to five').check();
    await finish(page);

    const { text: csv, rows } = await exported(config);
    const [theirHeader] = readFileSync(
      referenceData('other-studies', 'ambisonics.csv'),
      'utf8',
    ).split(/\r?\n/);
    expect(csv('mushra.csv').split('\n')[0]).toBe(theirHeader);
    expect(rows('mushra.csv')).toHaveLength(13 * 8);
    for (const row of rows('mushra.csv'))
      expect(Number(row.rating_score)).toBe(scoreOf(row.rating_stimulus));
    expect(rows('mushra.csv').map((row) => row.trial_id)).toContain('drums+saw_anech');
  },
);
