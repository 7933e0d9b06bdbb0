import { beforeAll, expect, test } from 'vitest';
import {
  atPage,
  begin,
  button,
  finish,
  hear,
  next,
  openPage,
  pageNumber,
  rate,
  slider,
  stillMissing,
} from '../support/listener-page.js';
import { exported, serve } from '../support/server.js';
import { mushraPage, tone, writeFiles, writeStudy } from '../support/studies.js';
import { inspect } from './inspect.js';

const looped = { randomize: false, enableLooping: true, showWaveform: true, reference: 'long.wav' };
const stimuli = { secret_codec: 'secret_file.wav', other_codec: 'long.wav' };

let study, server;
beforeAll(async () => {
  const pages = [
    mushraPage('secret_id', { ...looped, stimuli }),
    mushraPage('second', { randomize: false }),
  ];
  const files = {
    'secret_file.wav': tone(600, { seconds: 4 }),
    'long.wav': tone(440, { seconds: 4 }),
  };
  study = writeFiles(writeStudy({ pages }), files);
  server = await serve(study);
});

const isPlaying = async (page, name) =>
  (await button(page, name).getAttribute('aria-pressed')) === 'true';
const scoresOn = (page) => page.locator('output').allInnerTexts();
const valueOf = async (page, name) => Number(await page.getByRole('slider', { name }).inputValue());

test('Next waits until everything is heard and rated, and says what is missing', async () => {
  const page = await begin(server.url);
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  expect(await stillMissing(page)).toBe(
    'Listen to the reference. Still to hear: sound 1, 2, 3. Still to rate: sound 1, 2, 3.',
  );
  await hear(page, 'Sound 2');
  await button(page, 'Next').click({ force: true });
  expect(await stillMissing(page)).toBe(
    'Listen to the reference. Still to hear: sound 1, 3. Still to rate: sound 1, 2, 3.',
  );
  expect([await pageNumber(page), await scoresOn(page)]).toEqual([1, ['–', '–', '–']]);

  await rate(page, [10, 20, 99]);
  expect(await stillMissing(page)).toBe('Give 100 to at least one sound.');
  await slider(page, 3).fill('100');
  await next(page);
  expect(await scoresOn(page)).toEqual(['–', '–', '–']);
});

test('only the slider of the sound being heard moves, and a click on its resting place rates', async () => {
  const page = await begin(server.url);
  const enabled = () => Promise.all([1, 2, 3].map((label) => slider(page, label).isEnabled()));
  await hear(page, 'Sound 2');
  expect(await enabled()).toEqual([false, true, false]);
  await slider(page, 2).click();
  await slider(page, 1).click({ force: true, position: { x: 20, y: 20 } });
  expect([await isPlaying(page, 'Sound 1'), await scoresOn(page)]).toEqual([
    true,
    ['–', '50', '–'],
  ]);
  await slider(page, 1).click({ position: { x: 20, y: 5 } });
  expect(await scoresOn(page)).toEqual(['100', '50', '–']);
  await hear(page, 'Reference');
  expect(await enabled()).toEqual([false, false, false]);
});

test('a whole test can be taken with the keyboard alone', async () => {
  const page = await openPage(`${server.url}/?participant=keys`);
  async function press(...keys) {
    for (const key of keys) {
      await page.keyboard.press(key);
      // A sound counts as heard only once the audio clock has moved.
      const chosen = page.locator('[data-sound]:focus');
      if (await chosen.count()) await chosen.and(page.locator('[data-heard=true]')).waitFor();
    }
  }
  async function tabTo(name) {
    while ((await page.locator(':focus').allInnerTexts())[0] !== name)
      await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
  }

  await tabTo('Start');
  await button(page, 'Reference').click({ trial: true });
  await press('r', '1', 'j', 'j', 'ArrowDown', 'l', 'K', 'K', 'k', 'ArrowRight', 'End', 'h', 'J');
  expect(await scoresOn(page)).toEqual(['51', '39', '100']);
  await press('Space');
  expect(await isPlaying(page, 'Sound 2')).toBe(false);
  await press('Space');
  expect(await isPlaying(page, 'Sound 2')).toBe(true);
  await press('Backspace');
  expect(await isPlaying(page, 'Sound 2')).toBe(false);
  await tabTo('Next');

  await atPage(page, 2);
  await button(page, 'Reference').click({ trial: true });
  await press('0', '3', 'End', 'ArrowLeft', 'Home', '1', 'ArrowUp');
  await tabTo('Finish');
  await page.getByText('All your answers are saved').waitFor();
  const rows = (await exported(study))
    .rows('responses.csv')
    .filter((row) => row.participant === 'keys');
  expect(rows.map(({ score }) => Number(score))).toEqual([51, 39, 100, 51, 0, 100]);
});

test('the loop is set by dragging its ends or by keys, and lasts at least 500 ms', async () => {
  const page = await begin(server.url);
  const box = await page.locator('.waveform').boundingBox();
  async function drag(from, to) {
    await page.mouse.move(box.x + from * box.width, box.y + box.height / 2);
    await page.mouse.down();
    await page.mouse.move(box.x + to * box.width, box.y + box.height / 2, { steps: 3 });
    await page.mouse.up();
  }
  // The sliders count 200 steps for the 4 s.
  const loop = async () => [await valueOf(page, 'Loop start'), await valueOf(page, 'Loop end')];
  await drag(0, 0.25);
  await drag(1, 0.5);
  expect(await loop()).toEqual([50, 100]);
  await drag(0.25, 0.9);
  expect(await loop()).toEqual([75, 100]);

  for (const key of ['A', 'B']) await page.keyboard.press(key);
  expect(await loop()).toEqual([0, 200]);
  await drag(0.2, 0.2);
  await page.keyboard.press('a');
  await drag(0.8, 0.8);
  await page.keyboard.press('b');
  expect(await loop()).toEqual([40, 160]);
});

test('on a phone the test works by touch, and a button is released when its sound ends', async () => {
  const page = await begin(server.url, {
    viewport: { width: 360, height: 740 },
    hasTouch: true,
    isMobile: true,
  });
  await rate(page, [1, 2, 100]);
  await next(page);
  await button(page, 'Sound 1').tap();
  const { width } = await slider(page, 1).boundingBox();
  await slider(page, 1).tap({ position: { x: width - 3, y: 22 } });
  expect(await scoresOn(page)).toEqual(['100', '–', '–']);
  await expect.poll(() => isPlaying(page, 'Sound 1')).toBe(false);
});

test('no condition, file or page id reaches the browser', async () => {
  const page = await openPage(server.url);
  const received = [];
  page.on('response', (response) => {
    const body = response.body().catch(() => '');
    received.push(
      body.then((bytes) => `${response.url()} ${JSON.stringify(response.headers())} ${bytes}`),
    );
  });
  await button(page, 'Start').click();
  await rate(page, [1, 2, 100]);
  await next(page);
  await rate(page, [1, 2, 100]);
  await finish(page);
  const everything = (await Promise.all(received)).join('\n');
  expect(everything).toContain('audioUrls');
  expect(everything.match(/secret_\w+|other_codec|(long|low|high|original)\.wav/g)).toBeNull();
});

test('German, replaced texts, scale labels and condition names show as plain text', async () => {
  const many = Object.fromEntries(
    [...'abcdefghi', '<i>x</i>'].map((name) => [`Codec ${name}`, 'low.wav']),
  );
  const more = {
    stimuli: many,
    showConditionNames: true,
    scaleLabels: ['<b>fern</b>', 'nah'],
    name: 'a <b> c',
  };
  const german = await serve(
    writeStudy({ language: 'de', texts: { stop: 'Halt' }, pages: [mushraPage('a', more)] }),
  );
  const page = await openPage(german.url);
  await button(page, 'Beginnen').click();
  await hear(page, 'Hörprobe Codec <i>x</i>');
  expect(await page.locator('html').getAttribute('lang')).toBe('de');
  expect(await page.locator('main').innerText()).toMatch(
    /a <b> c[^]*Halt[^]*<b>fern<\/b>[^]*Noch zu bewerten/,
  );
  expect(await inspect(page, 'Many')).toEqual([]);
});
