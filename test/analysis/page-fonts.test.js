import { expect, test } from 'vitest';
import { bundledFaces } from '../../analysis/print/fonts.ts';
import { fontFacesFor } from '../../analysis/report/page-fonts.ts';
import { launchBrowser } from '../support/browser.js';

test("a browser accepts a page's fonts, which have Arimo's widths and only the letters in use", async () => {
  const text = 'Rating −5 é Ж Ω';
  const style = fontFacesFor(`${text} 音`);
  expect(style.length).toBeLessThan(40_000);

  const browser = await launchBrowser();
  const page = await browser.newPage();
  await page.setContent(`<style>${style.replaceAll('Arimo', 'Embedded')}</style>`);
  const widths = await page.evaluate(async (shown) => {
    await Promise.all([...document.fonts].map((face) => face.load()));
    const context = document.createElement('canvas').getContext('2d');
    return [400, 700].map((weight) => {
      context.font = `${weight} 2048px Embedded, monospace`;
      return Math.round(context.measureText(shown).width);
    });
  }, text);
  await browser.close();
  const widthIn = ({ font }) =>
    font.glyphsForString(text).reduce((sum, { advanceWidth }) => sum + advanceWidth, 0);
  expect(widths).toEqual(Object.values(bundledFaces()).map(widthIn));
});
