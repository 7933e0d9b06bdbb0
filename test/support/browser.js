import { chromium } from 'playwright-core';
import { findBrowser } from '../../src/setup/find-browser.js';

/** Resolves to loopback in the test browser, where it is as insecure an origin as a lab's LAN. */
export const lanName = 'lab-server.test';

export function launchBrowser(extraArgs = []) {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error('No Chrome or Chromium found: npm test installs one.');
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-proxy-server',
      `--host-resolver-rules=MAP ${lanName} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost`,
      ...extraArgs,
    ],
  });
}
