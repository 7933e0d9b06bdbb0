import { expect, test } from 'vitest';
import {
  button,
  finish,
  hear,
  next,
  openPage,
  pageNumber,
  rate,
  slider,
  stillMissing,
  tonesOn,
} from '../support/listener-page.js';
import { exported, serve } from '../support/server.js';
import { writeEveryPageStudy } from '../support/studies.js';
import { inspect } from './inspect.js';

const radio = (scope, name) => scope.getByRole('radio', { name, exact: true });

/** By the page's heading. What is given depends only on which tone is heard. */
const answerers = {
  async Welcome(page) {
    const image = page.getByAltText('A diagram');
    await expect.poll(() => image.evaluate((element) => element.naturalWidth)).toBe(24);
    await expect.poll(() => page.locator('audio').evaluate((element) => element.duration)).toBe(1);
    expect(await page.locator('p[style] b').innerText()).toBe('headphones');
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
  },
  async Consent(page) {
    expect(await stillMissing(page)).toBe('Tick the box to go on.');
    await page.getByRole('checkbox').check();
  },
  async Volume(page) {
    expect(await page.getByLabel('Volume').inputValue()).toBe('40');
    await hear(page, 'Play');
    await page.getByLabel('Volume').fill('70');
  },
  async 'About you'(page) {
    await page.getByLabel('Age').fill('7');
    expect(await stillMissing(page)).toBe('Age: give a number from 18 to 99.');
    await page.getByLabel('Age').fill('31');
  },
  async Quality(page) {
    const scores = { original: 100, high: 81, low: 42, anchor: 3 };
    await rate(
      page,
      (await tonesOn(page)).slice(1).map((name) => scores[name]),
    );
    await page.getByText('Add a comment').click();
    await page.getByRole('textbox').fill('=HYPERLINK("x"), a click');
  },
  async Impairment(page) {
    const grades = { original: '5', high: '4.3', low: '1.7' };
    const [, b, c] = await tonesOn(page);
    await hear(page, 'A (Reference)');
    for (const [letter, name] of Object.entries({ B: b, C: c })) {
      await hear(page, `Sound ${letter}`);
      await slider(page, letter).fill(grades[name]);
    }
  },
  async Pairs(page) {
    const [, ...hidden] = await tonesOn(page);
    for (const name of ['Reference', 'Sound A', 'Sound B']) await hear(page, name);
    const letterOf = (name) => 'AB'[hidden.indexOf(name)];
    const choice = hidden.includes('low')
      ? letterOf('original')
      : (letterOf('mid') ?? 'I cannot tell');
    await radio(page, choice).check();
  },
  async Character(page) {
    const [name] = await tonesOn(page);
    expect(await radio(page, 'Dull').isDisabled()).toBe(true);
    await hear(page, 'Play');
    await radio(page, name === 'low' ? 'Dull' : 'Bright').check();
    expect(await stillMissing(page)).toBe('Choose an answer.');
    await radio(page, name === 'low' ? 'Far' : 'Near').check();
  },
  async Liking(page) {
    for (const [slot, name] of (await tonesOn(page)).entries()) {
      if (name === 'mid') continue;
      await hear(page, `Sound ${slot + 1}`);
      await radio(
        page.getByRole('radiogroup').nth(slot),
        name === 'low' ? 'Dislike' : 'Like',
      ).check();
    }
  },
  async 'Last questions'(page) {
    expect(await stillMissing(page)).toBe(
      'Still to answer: Have you taken such a test before, Headphones.',
    );
    await radio(page, 'Often').check();
    await page.getByLabel('Headphones').fill('<b>Open</b>, 300 Ω');
    await page.getByLabel('Feedback').fill('Two\nlines');
  },
};

test('a config with every page type is accessible throughout, and exports exactly the answers given', async () => {
  const config = writeEveryPageStudy();
  const page = await openPage((await serve(config)).url);
  const inspected = new Set();
  async function inspectOnce(name) {
    if (!inspected.has(name)) expect(await inspect(page, name), name).toEqual([]);
    inspected.add(name);
  }

  await inspectOnce('Start');
  await button(page, 'Start').click();
  for (let number = 1; number <= 14; number++) {
    expect(await pageNumber(page)).toBe(number);
    const heading = await page.locator('h1').innerText();
    await answerers[heading](page);
    await inspectOnce(heading);
    await (number < 14 ? next(page) : finish(page));
  }
  await inspectOnce('End');
  expect(await page.locator('main b').innerText()).toBe('Goodbye');
  expect(await page.getByRole('row', { name: 'speech+noise codec_low 42' }).count()).toBe(1);

  const { text, rows } = await exported(config);
  const leading = ['every_page', '31', 'often', '<b>Open</b>, 300 Ω', 'Two\nlines'];
  function expectFile(name, columns, expected) {
    expect(text(name).split('\n')[0]).toBe(
      `session_test_id,age,experience,headphones,feedback,${columns}`,
    );
    const given = rows(name).map((row) =>
      Object.entries(row).flatMap(([column, cell]) => (/_time|uuid/.test(column) ? [] : [cell])),
    );
    expect(given.sort()).toEqual(expected.map((row) => [...leading, ...row]).sort());
  }
  const comment = `'=HYPERLINK("x"), a click`;
  expectFile(
    'mushra.csv',
    'session_uuid,trial_id,rating_stimulus,rating_score,rating_time,rating_comment',
    [
      ['speech+noise', 'reference', '100', comment],
      ['speech+noise', 'codec_high', '81', comment],
      ['speech+noise', 'codec_low', '42', comment],
      ['speech+noise', 'anchor35', '3', comment],
    ],
  );
  expectFile(
    'bs1116.csv',
    'trial_id,rating_reference,rating_non_reference,rating_reference_score,rating_non_reference_score,rating_time,choice_comment',
    [
      ['small_differences', 'reference', 'codec_low', '5', '1.7', ''],
      ['small_differences', 'reference', 'codec_high', '5', '4.3', ''],
    ],
  );
  expectFile(
    'paired_comparison.csv',
    'trial_id,choice_reference,choice_non_reference,choice_answer,choice_time,choice_comment',
    [
      ['pairs', 'reference', 'codec_low', 'correct', ''],
      ['pairs', 'reference', 'codec_mid', 'incorrect', ''],
      ['pairs', 'reference', 'codec_high', 'undecided', ''],
    ],
  );
  expectFile('lss.csv', 'trial_id,stimuli_rating1,stimuli_rating2,stimuli,rating_time', [
    ['single', '-1', 'far', 'codec_low'],
    ['single', '1', 'near', 'codec_high'],
  ]);
  expectFile('lms.csv', 'trial_id,stimuli_rating,stimuli,rating_time', [
    ['multi', 'dislike', 'codec_low'],
    ['multi', 'NA', 'codec_mid'],
    ['multi', 'like', 'codec_high'],
  ]);

  expect(rows('responses.csv')).toHaveLength(4 + 4 + 3 + 4 + 2);
  for (const row of rows('responses.csv')) {
    expect(row).toMatchObject({ plays: '1', volume: '0.7', audio_rate: '48000', finished: 'true' });
    expect(Number(row.listened_ms)).toBeGreaterThan(0);
    expect(row.browser).toMatch(/Chrome/);
  }
  expect(rows('listeners.csv')).toMatchObject([
    { age: '31', 'consent:consent': 'yes', pages_saved: '14' },
  ]);
});
