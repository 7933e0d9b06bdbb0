import { expect, test } from 'vitest';
import { attentionPage, heardIn, spoiled, writeRemoteStudy } from '../remote/support.js';
import { lanName } from '../support/browser.js';
import { colorless } from '../support/cli.js';
import { join } from '../support/listener-api.js';
import {
  atPage,
  begin,
  button,
  finish,
  hear,
  next,
  openPage,
  rate,
} from '../support/listener-page.js';
import { blocksIn } from '../support/manual.js';
import { listen, startProxy } from '../support/proxy.js';
import { exported, serve } from '../support/server.js';
import { mushraPage, tone, toneIn, writeStudy } from '../support/studies.js';
import { inspect } from './inspect.js';

const ordinals = ['First', 'Second', 'Third'];
const choice = (page, sound, interval) =>
  page.getByRole('radiogroup', { name: `Sound ${sound + 1}` }).getByLabel(ordinals[interval]);
const tokenOf = (page) => /session\/(\w+)/.exec(page.url())[1];

/** The sounds of the step that the page is at, straight from the server. */
async function soundsOf(page, server) {
  const step = `${server.url}/api/sessions/${tokenOf(page)}/steps/current`;
  const { audioUrls } = await (await fetch(step)).json();
  return Promise.all(
    audioUrls.map(async (url) => Buffer.from(await (await fetch(server.url + url)).arrayBuffer())),
  );
}

async function answerCheck(page, answers) {
  for (const [sound, interval] of answers.entries()) {
    await hear(page, `Sound ${sound + 1}`);
    await choice(page, sound, interval).check();
  }
}

test("the manual's study takes a panelist from a stand-in for Prolific, through a proxy, and back", async () => {
  const proxy = await startProxy();
  const link = `${proxy.url.replace('127.0.0.1', lanName)}/lab/reverbs/`;
  const completions = [];
  const prolific = await listen(({ url }, response) => {
    const { pathname, searchParams } = new URL(url, 'http://stand-in');
    if (pathname === '/submissions/complete') completions.push(searchParams.get('cc'));
    const study = `${link}?PROLIFIC_PID=${searchParams.get('id')}&STUDY_ID=s&SESSION_ID=t`;
    response
      .writeHead(200, { 'content-type': 'text/html' })
      .end(`<a href="${study}">Open study</a>`);
  });
  const [manual] = blocksIn('docs/remote.md', 'yaml');
  const hzOf = (file) => (/zero|broken/.test(file) ? 1500 : /plain|tuned/.test(file) ? 600 : 440);
  const audio = manual
    .match(/audio\/\w+\.wav/g)
    .map((file) => [file, tone(hzOf(file), { sampleRate: 24000 })]);
  const study = writeRemoteStudy(
    manual.replaceAll('https://app.prolific.com', prolific),
    Object.fromEntries(audio),
  );
  const server = await serve(study);
  expect(server.output.stderr).not.toMatch(/warning/i);
  proxy.routes.set('/lab/reverbs', server.url);

  async function arrive(id) {
    const page = await openPage(`${prolific}/?id=${id}`);
    await page.getByRole('link', { name: 'Open study' }).click();
    await page.getByRole('heading', { name: 'Two reverbs' }).waitFor();
    return page;
  }
  async function reachCheck(id) {
    const page = await arrive(id);
    await button(page, 'Start').click();
    await page.getByRole('checkbox').check();
    await next(page);
    await hear(page, 'Play');
    expect(await inspect(page, 'Headphone example')).toEqual([]);
    await next(page);
    return page;
  }
  const attempt = async (page, wrong) =>
    answerCheck(page, spoiled(await heardIn('huggins', await soundsOf(page, server)), wrong));

  async function finishing() {
    const page = await reachCheck('5f1a');
    await attempt(page, 0);
    await page.reload();
    await expect.poll(() => page.getByRole('radio', { checked: true }).count()).toBe(6);
    for (let trial = 0; trial < 4; trial++) {
      await next(page);
      const [, ...tones] = await Promise.all(
        (await soundsOf(page, server)).map((one) => toneIn(one)),
      );
      await rate(
        page,
        tones.map((name) => ({ original: 100, low: 50, example: 0 })[name]),
      );
    }
    await next(page);
    await page.getByText('Press “Finish” to end the test').waitFor();
    await finish(page);
    await page.waitForURL(/cc=FINISHED/);
  }
  async function failing() {
    const page = await reachCheck('6b2c');
    await attempt(page, 1);
    await button(page, 'Next').click();
    await page.getByText('Too few answers were right').waitFor();
    await attempt(page, 1);
    expect(await inspect(page, 'Headphone check')).toEqual([]);
    await button(page, 'Next').click();
    await page.getByText('The test ends here').waitFor();
    await page.goto(`${link}?PROLIFIC_PID=6b2c`);
    await page.getByText('The test ends here').waitFor();
    expect(await inspect(page, 'Screened out')).toEqual([]);
    await page.getByRole('link', { name: 'Continue' }).click();
    await page.waitForURL(/cc=SCREENED/);
  }
  await Promise.all([finishing(), failing()]);
  expect(completions.sort()).toEqual(['FINISHED', 'SCREENED']);

  const again = await arrive('6b2c');
  expect(await again.locator('main').innerText()).toContain('already been used');
  expect(await button(again, 'Start').count()).toBe(0);

  const dashboard = await openPage(server.dashboard.replace(server.url, link.slice(0, -1)) + '/');
  await dashboard.getByRole('link', { name: link, exact: true }).waitFor();
  expect(await dashboard.getByLabel('Finished: 1').inputValue()).toBe('5f1a');
  expect(await dashboard.getByLabel('Screened out: 1').inputValue()).toBe('6b2c');
  expect(await inspect(dashboard, 'Dashboard of a panel')).toEqual([]);
  expect(proxy.strays).toEqual([]);
}, 300_000);

test('antiphase tones are heard once each, by keyboard or by touch, also across a reload', async () => {
  const pages = [{ type: 'headphone_check', method: 'antiphase' }, { type: 'finish' }];
  const server = await serve(writeRemoteStudy({ pages }));
  const listener = await join(server);
  await listener.answer(null);
  const page = await openPage(`${server.url}/session/${listener.token}`, { hasTouch: true });
  await page.locator('[data-sound="0"][aria-disabled=false]').waitFor();
  expect(await choice(page, 0, 0).isDisabled()).toBe(true);

  for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
  await page.locator('[data-sound="0"][data-heard=true]').waitFor();
  for (const key of ['Tab', 'ArrowRight']) await page.keyboard.press(key);
  await button(page, 'Sound 2').tap();
  await choice(page, 1, 2).tap();

  await page.reload();
  await page.locator('[data-sound="2"][aria-disabled=false]').waitFor();
  expect([await choice(page, 0, 1).isChecked(), await choice(page, 1, 2).isChecked()]).toEqual([
    true,
    true,
  ]);
  await button(page, 'Sound 1').press('Enter');
  expect(await page.locator('[aria-pressed=true]').count()).toBe(0);
  expect(await page.locator('#missing').innerText()).toContain('sound 3, 4, 5, 6');
  expect(await inspect(page, 'Antiphase check')).toEqual([]);
});

test('with --public-url, a bare proxy carries pictures, forms, the dashboard and simulate', async () => {
  const proxy = await startProxy({ bare: true });
  const link = `${proxy.url.replace('127.0.0.1', lanName)}/one/`;
  const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
  const response = [1, 2, 3, 4, 5].map((value) => ({ value, img: 'dot.svg' }));
  const pages = [
    attentionPage('x', { response, content: '<img src="dot.svg" alt="">' }),
    { type: 'headphone_check', method: 'antiphase' },
    mushraPage('a'),
  ];
  const study = writeRemoteStudy({ quota: 2, pages }, { 'dot.svg': picture });
  const server = await serve(study, { args: ['--public-url', link] });
  proxy.routes.set('/one', /or: (\S+)\//.exec(server.output.stdout)[1]);

  const page = await begin(`${link.slice(0, -1)}?participant=p`);
  const widths = () => page.evaluate(() => [...document.images].map((one) => one.naturalWidth));
  await expect.poll(widths).toEqual([9, 9, 9, 9, 9, 9]);

  const pilot = ['simulate', `${proxy.url}/one/`, '--listeners', '4', '--careless', '2'];
  expect((await colorless(pilot)).stdout).toContain('Checks ended 2 of the sessions early');
  expect((await colorless(pilot)).stderr).toMatch(/quota of 2 .* Delete the simulated/);

  await page.goto(server.dashboard);
  await button(page, 'Close the study').click();
  await button(page, 'Reopen the study').waitFor();
  await page.goto(`${server.dashboard}/preview`);
  await atPage(page, 1);
  expect(proxy.strays).toEqual([]);
  expect((await exported(study, '--include-simulated')).rows('mushra.csv')).toHaveLength(2 * 3);
});

test("the dashboard names a lab's listener, and the next one cannot go back to their answers", async () => {
  const questionnaire = [{ type: 'text', name: 'code', label: 'Your lab code' }];
  const pages = [
    { type: 'questionnaire', questionnaire },
    mushraPage('a'),
    { type: 'finish', showResults: true },
  ];
  const server = await serve(writeStudy({ pages }));
  const page = await begin(server.url);
  await page.getByLabel('Your lab code').fill('L-17');
  await next(page);
  await rate(page, [11, 22, 100]);
  await next(page);
  expect(await inspect(page, 'Bare last page')).toEqual([]);
  await finish(page);
  await page.reload();
  await page.getByRole('heading', { name: 'Your answers' }).waitFor();

  const ending = page.url();
  await page.getByRole('link', { name: 'Start the next listener' }).click();
  await button(page, 'Start').waitFor();
  await page.goBack();
  expect(await page.getByRole('table').count()).toBe(0);
  await page.goto(ending);
  await page.getByRole('heading', { name: 'Thank you' }).waitFor();
  expect(await page.content()).not.toContain('"22"');
  expect(await page.getByRole('table').count()).toBe(0);

  await page.goto(server.dashboard);
  expect(await page.getByRole('rowheader').innerText()).toContain('code: L-17');
});
