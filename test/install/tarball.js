// The package as a user gets it: packed, and installed in an empty folder outside the checkout.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../support/folders.js';
import { serve } from '../support/server.js';
import { blocksIn, commandsIn, manualPages, projectFolder } from '../support/manual.js';
import { writeFiles } from '../support/studies.js';
import { standInsFor, takeTest } from './support/stand-ins.js';

const folder = scratchFolder();
const script = join(folder, 'node_modules', 'colorless', 'dist', 'src', 'cli', 'main.js');

// Without the settings that the npm running this test passes down, as in a new terminal.
const ownSettings = /^npm_(config_(local_prefix|allow_scripts)|package_|lifecycle_)/i;
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !ownSettings.test(name)),
);

async function node(args, cwd = folder) {
  const options = { cwd, env: { ...env, JOBS: 'max' }, maxBuffer: 1e8 };
  return (await promisify(execFile)(process.execPath, args, options)).stdout;
}

const npm = (args, cwd) => node([process.env.npm_execpath, ...args], cwd);
const colorless = (...args) => npm(['exec', '--no', '--', 'colorless', ...args]);

beforeAll(async () => {
  await npm(['pack', '--pack-destination', folder], projectFolder);
  const [tarball] = readdirSync(folder);
  writeFiles(folder, { 'package.json': '{ "private": true, "type": "module" }' });
  await npm(['install', '--no-audit', '--no-fund', `./${tarball}`]);
});

test("the installed command generates the paper's study, serves it and analyses its ratings", async () => {
  await colorless('generate', '--out', 'study');
  const server = await serve(join(folder, 'study'), { script });
  const startPage = await (await fetch(server.url)).text();
  const [appScript] = /_app\/immutable\/entry\/[\w.-]+\.js/.exec(startPage);
  expect((await fetch(`${server.url}/${appScript}`)).status).toBe(200);
  await colorless('simulate', server.url, '--listeners', '3');
  expect(await (await fetch(`${server.dashboard}/report?include-simulated`)).text()).toContain(
    '<svg',
  );

  await colorless('analyze', 'study', '--out', 'report', '--include-simulated');
  const { ratings, groups } = JSON.parse(
    readFileSync(join(folder, 'report', 'results.json'), 'utf8'),
  );
  expect([ratings, groups.length]).toEqual([3 * 21 * 6, 9]);
  expect(readdirSync(join(folder, 'report', 'figures'))).toContain('box-plots.pdf');
});

test("the manual's programs type-check against the installed package, and run", async () => {
  const programs = blocksIn('docs/library.md', 'ts').map((source, i) => [`example${i}.ts`, source]);
  const mistyped =
    "import { trainNetwork } from 'colorless/stimuli-gen';\n// @ts-expect-error\nexport const call = () => trainNetwork({ size: 'four' });";
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2023',
    strict: true,
    types: ['node'],
    typeRoots: [join(projectFolder, 'node_modules', '@types')],
  };
  writeFiles(folder, {
    ...Object.fromEntries(programs),
    'mistyped.ts': mistyped,
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'ratings.csv':
      'listener,item,condition,score\n1,a,reference,100\n1,a,x,40\n2,a,reference,100\n2,a,x,50\n',
  });
  expect(
    await node([createRequire(import.meta.url).resolve('typescript/bin/tsc')]).catch(
      ({ stdout }) => stdout,
    ),
  ).toBe('');
  expect(programs).toHaveLength(2);
  for (const [name] of programs) expect(await node([name.replace(/ts$/, 'js')])).toMatch(/\d/);
});

test('the package has the JSON Schema of the study file, and keeps its insides to itself', () => {
  const require = createRequire(join(folder, 'package.json'));
  expect(require('colorless/study.schema.json').required).toEqual(['pages']);
  expect(() => require.resolve('colorless/dist/analysis/analyze.js')).toThrow(
    /not defined by "exports"/,
  );
});

const isAddressFlag = (flag) => flag === '--port' || flag === '--public-url';

// Every address becomes loopback: a test must neither open the machine to others nor call them.
test.each(manualPages.filter((page) => commandsIn(page).length > 0))(
  'the commands in %s run',
  async (page) => {
    const cwd = scratchFolder();
    await standInsFor(page, cwd, (...args) => node([script, ...args], cwd));
    let server;
    for (const [name, ...args] of commandsIn(page)) {
      if (name === 'serve') {
        await server?.stop();
        const flags = args
          .slice(1)
          .filter((flag, at) => ![flag, args[at]].some(isAddressFlag))
          .map((flag) => flag.replace('0.0.0.0', '127.0.0.1'));
        server = await serve(join(cwd, args[0]), { script, args: flags });
        await takeTest(server);
      } else {
        const local = args.map((arg) => (/^https?:/.test(arg) ? server.url : arg));
        await expect(
          node([script, name, ...local], cwd),
          `${name} ${args.join(' ')}`,
        ).resolves.toBeTypeOf('string');
      }
    }
  },
);
