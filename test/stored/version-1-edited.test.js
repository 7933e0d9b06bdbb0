// The fixture was written by format version 1, which let a page's audio and a scale's texts change
// between ratings. It must never be made again. Its ratings are made up.
import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/folders.js';
import { open, resultsOf, take } from '../support/hosted.js';

function storedStudy() {
  const folder = scratchFolder();
  const fixture = fileURLToPath(new URL('fixtures/version-1-edited', import.meta.url));
  cpSync(fixture, folder, { recursive: true });
  return folder;
}

async function scoresByTrial(folder, plan) {
  const { groups } = await resultsOf([folder], plan);
  const scoresIn = ({ conditions }) => conditions.find(({ name }) => name === 'x').scores;
  return Object.fromEntries(groups.slice(0, 2).map((group) => [group.name, scoresIn(group)]));
}

test('ratings that were stored under two sounds or two wordings are analysed apart', async () => {
  const folder = storedStudy();
  expect(await scoresByTrial(folder)).toEqual({ reworded: [60, 70], swapped: [60, 70] });
  expect(await scoresByTrial(folder, { trialVersion: 2 })).toEqual({
    reworded: [10],
    swapped: [5],
  });
});

test('such a study is still served as it was last', async () => {
  const folder = storedStudy();
  await take(await open(folder), [[20, 100]]);
  expect((await scoresByTrial(folder, { trialVersion: 2 })).reworded).toEqual([10, 20]);
});
