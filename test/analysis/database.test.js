import { expect, test } from 'vitest';
import { analyze } from '../../analysis/analyze.ts';
import { readInputs } from '../../src/lib/analyze/read-inputs.ts';
import { colorless } from '../support/cli.js';
import { exported, serve } from '../support/server.js';
import { writeEveryPageStudy } from '../support/studies.js';

test('every page type has the same statistics from the database and from its export', async () => {
  const study = writeEveryPageStudy();
  const server = await serve(study);
  expect((await colorless(['simulate', server.url, '--listeners', '6'])).code).toBe(0);
  await server.stop();
  const { folder } = await exported(study, '--include-simulated');

  const statisticsOf = async (input, includeSimulated) => {
    const { responses, plan } = await readInputs([input], { includeSimulated });
    return { ...analyze(responses, plan), notes: [] };
  };
  const stored = await statisticsOf(study, true);
  for (const part of ['groups', 'differenceGrades', 'pairedComparisons', 'likert']) {
    expect(stored[part], part).not.toEqual([]);
  }
  const { counts } = stored.likert.find(({ scale }) => scale === 2);
  expect(counts.map(({ value }) => value)).toEqual(['near', 'far']);
  expect(await statisticsOf(folder, true)).toEqual(stored);
  await expect(statisticsOf(folder, false)).rejects.toThrow('--include-simulated');
});
