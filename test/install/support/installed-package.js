// The package as a user gets it: packed, and installed in an empty folder outside the checkout.
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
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

/** Runs scripts, and npm, with one Node. Each resolves to what was printed on stdout. */
function runnersFor(program, variables = {}) {
  const PATH = `${dirname(program)}${delimiter}${terminal.PATH}`;
  const env = { ...terminal, PATH, JOBS: 'max', ...variables };
  const node = async (args, cwd) => (await run(program, args, { cwd, env, maxBuffer: 1e8 })).stdout;
  return { program, node, npm: (args, cwd) => node([process.env.npm_execpath, ...args], cwd) };
}

const ownNode = runnersFor(process.execPath);

/** conda-forge's builds of Node come with the headers against which SQLite is compiled. */
async function nodeOfVersion(version) {
  const home = join(scratchFolder(), 'node');
  const onlyCondaForge = ['--override-channels', '--channel', 'conda-forge'];
  const create = ['create', '--yes', '--prefix', home, ...onlyCondaForge, `nodejs=${version}`];
  await run('micromamba', create).catch((error) => {
    if (error.code !== 'ENOENT') throw error;
    throw new Error(`TEST_NODE needs micromamba on the PATH, to install Node ${version}.`);
  });
  return runnersFor(join(home, 'bin', 'node'), { npm_config_nodedir: home });
}

/** Installs for the version of Node that TEST_NODE names, or else for the one that runs the tests. */
export async function installPackage() {
  const { TEST_NODE } = process.env;
  const runners = TEST_NODE ? await nodeOfVersion(TEST_NODE) : ownNode;
  const folder = scratchFolder();
  await ownNode.npm(['pack', '--pack-destination', folder], projectFolder);
  const [tarball] = readdirSync(folder);
  writeFiles(folder, { 'package.json': '{ "private": true, "type": "module" }' });
  await runners.npm(['install', '--no-audit', '--no-fund', `./${tarball}`], folder);
  const script = join(folder, 'node_modules', 'colorless', 'dist', 'src', 'cli', 'main.js');
  return { ...runners, folder, script };
}
