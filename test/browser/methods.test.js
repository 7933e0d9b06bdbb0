import { expect, test } from 'vitest';
import {
  begin,
  button,
  finish,
  hear,
  next,
  slider,
  stillMissing,
  tonesOn,
} from '../support/listener-page.js';
import { exported, serve } from '../support/server.js';
import { mushraPage, writeStudy } from '../support/studies.js';
import { inspect } from './inspect.js';

const stimuli = { codec_low: 'low.wav', codec_mid: 'mid.wav', codec_high: 'high.wav' };
const phone = { hasTouch: true, isMobile: true, viewport: { width: 360, height: 740 } };
const radio = (page, name) => page.getByRole('radio', { name, exact: true });
const heard = (page, sound) => page.locator(`[data-sound="${sound}"][data-heard=true]`).waitFor();

/** Serves the pages. `answers` finishes the test, and gives these columns of responses.csv. */
async function take(pages, options, more = {}) {
  const folder = writeStudy({ pages, ...more });
  const page = await begin((await serve(folder)).url, options);
  async function answers(...columns) {
    await finish(page);
    const { rows } = await exported(folder);
    const given = rows('responses.csv').map((row) => columns.map((name) => row[name]).join(' '));
    return { given: given.sort(), rows };
  }
  return { page, answers };
}

/** Reloads the page, which must then be accessible and must not give its conditions away. */
async function reloadAndInspect(page, name) {
  const html = await (await page.reload()).text();
  await page.locator('[data-sound="0"]:enabled, select').waitFor();
  expect(html + (await page.content())).not.toMatch(/codec_|\w\.wav/);
  expect(await inspect(page, name)).toEqual([]);
}

test('a preference test offers every pair once, and takes choices and ties from the keyboard', async () => {
  const { page, answers } = await take([{ type: 'preference', id: 'p', stimuli, tie: true }]);
  for (let pair = 1; pair <= 3; pair++) {
    const tones = await tonesOn(page);
    expect(await stillMissing(page)).toBe('Still to hear: sound A, B. Choose an answer.');
    await button(page, 'Sound A').and(page.locator(':enabled')).waitFor();
    for (const sound of [0, 1]) {
      await page.keyboard.press(String(sound + 1));
      await heard(page, sound);
    }
    const choice = 'AB'[tones.indexOf('high')] ?? 'No preference';
    await radio(page, choice).press('Space');
    if (pair === 1) await reloadAndInspect(page, 'Preference');
    expect(await radio(page, choice).isChecked()).toBe(true);
    if (pair < 3) await next(page);
  }
  expect((await answers('condition', 'versus', 'score')).given).toEqual([
    'codec_high codec_low 1',
    'codec_high codec_mid 1',
    'codec_low codec_high 0',
    'codec_low codec_mid 0.5',
    'codec_mid codec_high 0',
    'codec_mid codec_low 0.5',
  ]);
});

test('sounds are ranked by touch, can be put back, and those that are left tie', async () => {
  const ranking = { type: 'ranking', stimuli, showResetButton: true };
  const { page, answers } = await take(
    [
      { ...ranking, id: 'all', forceRankAll: true, enableLooping: true },
      { ...ranking, id: 'some' },
    ],
    phone,
  );
  async function listen() {
    const tones = await tonesOn(page);
    expect(await button(page, 'Remove: Sound 1').isDisabled()).toBe(true);
    for (const slot of tones.keys()) {
      await button(page, `Sound ${slot + 1}`).tap();
      await heard(page, slot);
    }
    return (action, tone) => button(page, `${action}: Sound ${tones.indexOf(tone) + 1}`);
  }

  let control = await listen();
  await control('Remove', 'high').tap();
  await button(page, 'Put all back').tap();
  await control('Remove', 'mid').tap();
  await control('Remove', 'low').tap();
  expect(await control('Remove', 'high').isDisabled()).toBe(true);
  await control('Put back', 'mid').press('Enter');
  await reloadAndInspect(page, 'Ranking');
  expect(await page.locator('li.removed output').innerText()).toBe('Place 3 of 3');
  expect(await stillMissing(page)).toBe('Remove sounds until only one is left.');
  await control('Remove', 'mid').tap();
  await next(page);

  control = await listen();
  await control('Remove', 'high').tap();
  const { rows } = await answers();
  const ranks = rows('ranking.csv').map((row) =>
    [row.trial_id, row.rating_stimulus, row.rating_score].join(' '),
  );
  expect(ranks.sort()).toEqual([
    'all codec_high 3',
    'all codec_low 1',
    'all codec_mid 2',
    'some codec_high 1',
    'some codec_low 2',
    'some codec_mid 2',
  ]);
});

test('DCR and CCR play two sounds in turn, and a CCR answer is turned to be about the stimulus', async () => {
  const compared = { reference: 'original.wav', stimuli: { codec_low: 'low.wav' } };
  const { page, answers } = await take(
    ['dcr', 'ccr'].map((type) => ({ type, id: type, ...compared })),
  );

  expect(await tonesOn(page)).toEqual(['original', 'low']);
  await button(page, 'Reference').and(page.locator(':enabled')).waitFor();
  await page.keyboard.press('1');
  expect(await button(page, 'Sound 1').getAttribute('aria-pressed')).toBe('false');
  expect(await radio(page, 'Annoying').isDisabled()).toBe(true);
  expect(await stillMissing(page)).toBe('Listen to both sounds to the end.');
  await page.keyboard.press('Space');
  await radio(page, 'Annoying').check();
  await reloadAndInspect(page, 'DCR');
  await next(page);

  const [, second] = await tonesOn(page);
  await hear(page, 'Sound A');
  await radio(page, second === 'low' ? 'Worse' : 'Better').check();
  await reloadAndInspect(page, 'CCR');
  expect((await answers('item', 'condition', 'score', 'plays')).given).toEqual([
    'ccr codec_low -2 1',
    'dcr codec_low 2 1',
  ]);
});

test('each attribute has sliders of its own, on its own scale', async () => {
  const attributes = [
    { name: 'Quality', scale: { min: 0, max: 10, step: 0.5 } },
    { name: 'Warmth', description: 'How <b>warm</b> is it?', scale: { min: -50, max: 50 } },
  ];
  const { page, answers } = await take([
    mushraPage('t', { stimuli: { codec_low: 'low.wav' }, attributes, requireTopScore: true }),
  ]);
  const [, ...tones] = await tonesOn(page);
  async function rate(tone, keys) {
    await page.keyboard.press(String(tones.indexOf(tone) + 1));
    await heard(page, tones.indexOf(tone) + 1);
    for (const key of keys) await page.keyboard.press(key);
  }
  await hear(page, 'Reference');
  await rate('low', ['ArrowDown']);
  await rate('original', ['ArrowUp']);
  expect(await stillMissing(page)).toBe('Quality: give 10 to at least one sound.');
  await rate('original', ['End']);
  expect(await stillMissing(page)).toBe('Still to rate for Warmth: sound 1, 2.');

  await radio(page, 'Warmth').check();
  await rate('low', ['K', 'K', 'K']);
  await radio(page, 'Quality').check();
  await reloadAndInspect(page, 'Attributes');
  expect(await page.getByText('How warm is it?').count()).toBe(1);
  const name = `Warmth: rating of sound ${tones.indexOf('low') + 1}`;
  expect(await page.getByRole('slider', { name }).inputValue()).toBe('-30');
  await rate('original', ['j', 'k']);

  const { given, rows } = await answers('attribute', 'condition', 'score');
  const expected = [
    'Quality codec_low 4.5',
    'Quality reference 10',
    'Warmth codec_low -30',
    'Warmth reference 0',
  ];
  expect(given).toEqual(expected);
  const inMushraFile = rows('mushra.csv').map((row) =>
    [row.rating_attribute, row.rating_stimulus, row.rating_score].join(' '),
  );
  expect(inMushraFile.sort()).toEqual(expected);
});

test('twelve sliders stand upright where the window has room, and else keep their scale in view', async () => {
  const many = Object.fromEntries([...'abcdefghijk'].map((name) => [`codec_${name}`, 'low.wav']));
  const steps = { scale: { min: 0, max: 6 }, scaleLabels: [...'0123456'] };
  const { page } = await take([mushraPage('t', { stimuli: many, showWaveform: true, ...steps })]);
  await reloadAndInspect(page, 'Twelve sliders');
  expect(await slider(page, 12).getAttribute('aria-orientation')).toBe('vertical');
  expect((await page.locator('.scale').innerText()).match(/\d+/g)).toEqual([...'0123456']);

  await page.setViewportSize({ width: 360, height: 500 });
  await page.locator('[aria-orientation=horizontal]').last().waitFor();
  await hear(page, 'Sound 12');
  for (const shown of [button(page, 'Reference'), page.locator('.scale')]) {
    expect((await shown.boundingBox()).y).toBeGreaterThanOrEqual(0);
  }
  expect(await page.evaluate(() => scrollY)).toBeGreaterThan(200);
});

test('a Likert page shows its waveform, and cannot be skipped through where it must be heard', async () => {
  const response = [{ value: 1 }, { value: 2 }];
  const likert = { stimuli, response, showWaveform: true, mustPlayback: 'ended' };
  const { page } = await take([{ type: 'likert_single_stimulus', id: 'l', ...likert }]);
  await page.locator('[inert] .waveform').waitFor();
  expect(await page.locator('.waveform polygon').getAttribute('points')).toMatch(/,0\.9/);
  await hear(page, 'Play');
  await page.locator('.timeline:not([inert])').waitFor();
  await reloadAndInspect(page, 'Waveform');
});

test('select takes one option and multiple_choice several', async () => {
  const options = ['Open', { value: 'closed', label: 'Closed <b>back</b>' }, 'In-ear'];
  const questionnaire = [
    { type: 'select', name: 'now', label: 'Worn now', options },
    { type: 'multiple_choice', name: 'owned', label: 'Owned', options },
  ];
  const { page, answers } = await take([{ type: 'generic', questionnaire }], phone);
  expect(await stillMissing(page)).toBe('Still to answer: Worn now, Owned.');
  await page.getByLabel('Worn now').selectOption('Closed back');
  for (const name of ['In-ear', 'Closed back', 'Open', 'Closed back']) {
    await page.getByRole('checkbox', { name }).tap();
  }
  await reloadAndInspect(page, 'Choices');
  const { rows } = await answers();
  expect(rows('listeners.csv')).toMatchObject([{ now: 'closed', owned: 'Open; In-ear' }]);
});
