// The package as a user gets it: packed, and installed in an empty folder outside the checkout.
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratchFolder } from '../../support/folders.js';
import { projectFolder } from '../../support/manual.js';
import { writeFiles } from '../../support/studies.js';

const run = promisify(execFile);

// Without the settings that the npm running this test passes down, as in a new terminal.
const ownSettings = /^npm_(config_(local_prefix|allow_scripts)|package_|lifecycle_)/i;
const terminal = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !ownSettings.test(name)),
);

const env = { ...terminal, JOBS: 'max' };

/** Each resolves to what was printed on stdout. */
const node = async (args, cwd) =>
  (await run(process.execPath, args, { cwd, env, maxBuffer: 1e8 })).stdout;
const npm = (args, cwd) => node([process.env.npm_execpath, ...args], cwd);

export async function installPackage() {
  const folder = scratchFolder();
  await npm(['pack', '--pack-destination', folder], projectFolder);
  const [tarball] = readdirSync(folder);
  writeFiles(folder, { 'package.json': '{ "private": true, "type": "module" }' });
  await npm(['install', '--no-audit', '--no-fund', `./${tarball}`], folder);
  const script = join(folder, 'node_modules', 'colorless', 'dist', 'src', 'cli', 'main.js');
  return { node, npm, folder, script };
}
