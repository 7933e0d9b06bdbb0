// The package as a user gets it: packed, and installed in an empty folder outside the checkout.
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { scratchFolder } from '../../support/folders.js';
import { projectFolder } from '../../support/manual.js';
import { writeFiles } from '../../support/studies.js';

// Without the settings that the npm running this test passes down, as in a new terminal.
const ownSettings = /^npm_(config_(local_prefix|allow_scripts)|package_|lifecycle_)/i;
const terminal = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !ownSettings.test(name)),
);

/** Runs scripts, and npm, with one Node. Each resolves to what was printed on stdout. */
function runnersFor(program, variables = {}) {
  const PATH = `${dirname(program)}${delimiter}${terminal.PATH}`;
  const env = { ...terminal, PATH, JOBS: 'max', ...variables };
  const node = async (args, cwd) =>
    (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 1e8 })).stdout;
  return { program, node, npm: (args, cwd) => node([process.env.npm_execpath, ...args], cwd) };
}

const ownNode = runnersFor(process.execPath);

async function installInto(folder, spec, { npm }) {
  writeFiles(folder, { 'package.json': '{ "private": true, "type": "module" }' });
  await npm(['install', '--no-audit', '--no-fund', spec], folder);
}

/** npm has Node's Linux builds as packages, with the headers against which SQLite is compiled. */
async function nodeOfVersion(version) {
  const [folder, name] = [scratchFolder(), `node-linux-${process.arch}`];
  await installInto(folder, `${name}@${version}`, ownNode);
  const home = join(folder, 'node_modules', name);
  return runnersFor(join(home, 'bin', 'node'), { npm_config_nodedir: home });
}

/** Installs for the version of Node that TEST_NODE names, or else for the one that runs the tests. */
export async function installPackage() {
  const { TEST_NODE } = process.env;
  const runners = TEST_NODE ? await nodeOfVersion(TEST_NODE) : ownNode;
  const folder = scratchFolder();
  await ownNode.npm(['pack', '--pack-destination', folder], projectFolder);
  await installInto(folder, `./${readdirSync(folder)[0]}`, runners);
  const script = join(folder, 'node_modules', 'colorless', 'dist', 'src', 'cli', 'main.js');
  return { ...runners, folder, script };
}
