// Does in a real browser what a listener does.
import { afterAll, afterEach, beforeAll } from 'vitest';
import { lanName, launchBrowser } from './browser.js';
import { toneIn } from './studies.js';

let browser;
beforeAll(async () => {
  browser = await launchBrowser(['--autoplay-policy=document-user-activation-required']);
});
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => browser.close());

/** A computer in the lab, which reaches the server by name over plain http. */
export async function openPage(url, options = {}) {
  const context = await browser.newContext(options);
  context.setDefaultTimeout(45_000);
  const page = await context.newPage();
  await page.goto(url.replace('127.0.0.1', lanName));
  return page;
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const slider = (page, label) =>
  page.getByRole('slider', { name: `Rating of sound ${label}`, exact: true });
export const stillMissing = (page) => page.locator('#missing').innerText();
export const atPage = (page, number) => page.getByText(`Page ${number} of`).first().waitFor();

export async function pageNumber(page) {
  return Number(/\d+/.exec(await page.locator('.progress span').innerText())[0]);
}

export async function begin(url, options) {
  const page = await openPage(url, options);
  await button(page, 'Start').click();
  await atPage(page, 1);
  return page;
}

export async function next(page) {
  const number = await pageNumber(page);
  await button(page, 'Next').click();
  await atPage(page, number + 1);
}

export async function finish(page) {
  await button(page, 'Finish').click();
  await page.getByText('All your answers are saved').waitFor();
}

/** The files behind the page's play buttons, the open reference first. */
export async function soundsOn(page) {
  const token = /session\/(\w+)/.exec(page.url())[1];
  const step = `/api/sessions/${token}/steps/${(await pageNumber(page)) - 1}`;
  const origin = new URL(page.url()).origin.replace(lanName, '127.0.0.1');
  const { audioUrls } = await (await fetch(origin + step)).json();
  return Promise.all(
    audioUrls.map(async (url) => Buffer.from(await (await fetch(origin + url)).arrayBuffer())),
  );
}

export async function tonesOn(page, names) {
  return Promise.all((await soundsOn(page)).map((bytes) => toneIn(bytes, names)));
}

/** Plays a sound for long enough that it counts as heard. */
export async function hear(page, name) {
  await button(page, name).click();
  await button(page, name).and(page.locator('[data-heard=true]')).waitFor();
}

/** Hears everything on a MUSHRA page and gives the scores, from left to right. */
export async function rate(page, scores) {
  await hear(page, 'Reference');
  for (const [slot, score] of scores.entries()) {
    await hear(page, `Sound ${slot + 1}`);
    await slider(page, slot + 1).fill(String(score));
  }
}

/** The same by the number keys. */
export async function rateByKeys(page, scores) {
  await hear(page, 'Reference');
  for (const [slot, score] of scores.entries()) {
    const sound = slot + 1;
    await page.keyboard.press(String(sound));
    await page.locator(`[data-sound="${sound}"][data-heard=true]`).waitFor();
    await page.locator(`[aria-label="Rating of sound ${sound}"]`).fill(String(score));
  }
}
