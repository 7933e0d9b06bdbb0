import { join } from 'node:path';
import axe from 'axe-core';

const looks = [
  { name: 'light', colorScheme: 'light', viewport: { width: 1280, height: 800 } },
  { name: 'dark-phone', colorScheme: 'dark', viewport: { width: 360, height: 740 } },
];

/**
 * What is wrong with the page, on a light desktop and on a dark phone: axe-core's violations, and
 * sideways scrolling. With SCREENSHOTS set to a folder, it also leaves pictures there.
 */
export async function inspect(page, name) {
  const faults = [];
  await page.evaluate(axe.source);
  for (const { colorScheme, viewport, name: look } of [...looks].reverse()) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(viewport);
    await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
    faults.push(...violations.map(({ id, nodes }) => `${look}: ${id} at ${nodes[0].html}`));
    if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth)) {
      faults.push(`${look}: the page scrolls sideways`);
    }
    if (process.env.SCREENSHOTS) {
      await page.screenshot({
        path: join(process.env.SCREENSHOTS, `${name}-${look}.png`),
        fullPage: true,
      });
    }
  }
  return faults;
}
