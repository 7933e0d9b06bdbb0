import { chromium } from 'playwright-core';
import { findBrowser } from '../../src/setup/find-browser.js';

/** Resolves to loopback in the test browser, where it is as insecure an origin as a lab's LAN. */
export const lanName = 'lab-server.test';

// Loading the address bar's pop-ups costs a second of CPU time in every context. The flag replaces
// Playwright's own list, so the entries that keep the browser off the network are repeated.
const disabledFeatures = [
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'SpareRendererForSitePerProcess'],
  ...['HttpsUpgrades', 'HttpsFirstBalancedModeAutoEnable', 'MediaRouter', 'OptimizationHints'],
  ...['NetworkTimeServiceQuerying', 'AimEnabled', 'PreconnectToSearch', 'PaintHolding'],
];

export function launchBrowser(extraArgs = []) {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error('No Chrome or Chromium found: npm test installs one.');
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      `--disable-features=${disabledFeatures}`,
      '--no-proxy-server',
      `--host-resolver-rules=MAP ${lanName} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost`,
      ...extraArgs,
    ],
  });
}
