// Installs and builds whatever is missing or out of date. It uses nothing but Node, because it runs
// before the dependencies exist.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, projectFolder } from './run.js';

const lockFile = 'package-lock.json';
const buildInputs = [
  ...['stimuli-gen', 'analysis', 'src', 'static', 'bench'],
  ...['package.json', lockFile, 'svelte.config.js', 'vite.config.ts', 'tsconfig.build.json'],
];

/** @type {(path: string) => string[]} */
function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/**
 * Does the work unless `stampFile` shows that it was done for the same inputs.
 * @param {string} stampFile
 * @param {string[]} inputs
 * @param {string} salt
 * @param {() => Promise<void>} work
 */
async function unlessDone(stampFile, inputs, salt, work) {
  const hash = createHash('sha256').update(salt);
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  const stamp = hash.digest('hex');
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) return;
  await work();
  writeFileSync(stampFile, stamp);
}

// A git install runs this with the settings of the outer npm, which may be --global or --dry-run.
const here = ['--global=false', '--location=project', '--dry-run=false', '--include=dev'];

process.chdir(projectFolder);

// When npm itself has just installed everything, it calls this as "prepare".
const isFreshlyInstalled =
  process.env.npm_lifecycle_event === 'prepare' && existsSync('node_modules/assemblyscript');

// SQLite's binding is compiled for one version of Node.
await unlessDone(
  'node_modules/.colorless-stamp',
  [lockFile],
  process.versions.modules,
  async () => {
    if (isFreshlyInstalled) return;
    const label = 'Installing the dependencies, which takes minutes if SQLite has to be compiled';
    await npm(label, ['ci', '--no-audit', '--no-fund', ...here], { JOBS: 'max' });
  },
);

await unlessDone('dist/.stamp', buildInputs, '', async () => {
  rmSync('dist', { recursive: true, force: true });
  await npm('Building colorless', ['run', '--silent', 'build', ...here]);
});
