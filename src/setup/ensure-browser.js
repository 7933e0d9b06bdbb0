// The browser tests need Chrome or Chromium, and must never be skipped for want of one.
import { existsSync } from 'node:fs';
import { findBrowser } from './find-browser.js';
import { run } from './run.js';

function installFromDebian() {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return;
  const variables = { DEBIAN_FRONTEND: 'noninteractive' };
  const packages = ['chromium', 'fonts-liberation'];
  run('apt-get', ['update', '-qq']);
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], variables);
}

function installFromPlaywright() {
  run(process.execPath, ['node_modules/playwright-core/cli.js', 'install', 'chromium']);
}

for (const install of [installFromDebian, installFromPlaywright]) {
  if (!findBrowser()) install();
}
if (!findBrowser()) {
  console.error('The tests need Chrome or Chromium. Install one, or name it in CHROME_PATH.');
  process.exit(1);
}
