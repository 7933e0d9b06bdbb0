// The examples are checked here. test/install runs them in full, on the installed package.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { parsePlan } from '../../analysis/index.ts';
import { loadStudy } from '../../src/lib/study/load-study.ts';
import {
  impulseResponse,
  InputError,
  measureNetwork,
  parseNetwork,
} from '../../stimuli-gen/index.ts';
import { colorless } from '../support/cli.js';
import { scratchFolder } from '../support/folders.js';
import { blocksIn, commandsIn, manualPages, projectFolder, textOf } from '../support/manual.js';
import { tone, writeFiles } from '../support/studies.js';

const examplesIn = (help) =>
  [...help.matchAll(/^ {2}colorless (.+)/gm)].map(([, line]) => line.split(' '));

test('every example in the manual and in --help has flags and arguments that its command takes', async () => {
  const { stdout } = await colorless(['--help']);
  const names = [...stdout.matchAll(/^ {2}(\w+)\S* \[options\]/gm)].map(([, name]) => name);
  expect(examplesIn(stdout).map(([name]) => name)).toEqual(names);

  for (const name of names) {
    const own = examplesIn((await colorless([name, '--help'])).stdout);
    expect(own.length, name).toBeGreaterThan(0);
    const [command] = Object.values(await import(`../../src/cli/${name}/command.ts`));
    command.exitOverride().action(() => undefined);
    const shown = [...own, ...examplesIn(stdout), ...manualPages.flatMap(commandsIn)];
    for (const [, ...args] of shown.filter(([first]) => first === name)) {
      expect(
        () => command.parse(args, { from: 'user' }),
        `${name} ${args.join(' ')}`,
      ).not.toThrow();
    }
  }
});

test('every link between pages leads to a file, and to a heading in it', () => {
  const anchorsOf = (page) =>
    [...textOf(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = manualPages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].flatMap(
      ([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        const isGood =
          existsSync(join(projectFolder, target)) &&
          (!anchor || anchorsOf(target).includes(anchor));
        return isGood ? [] : `${page}: ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});

test("the manual's study and plan load without a warning", async () => {
  const [study] = blocksIn('docs/study-file.md', 'yaml');
  const audio = Object.fromEntries(study.match(/\w+\/\w+\.wav/g).map((file) => [file, tone(440)]));
  expect(
    (await loadStudy(writeFiles(scratchFolder(), { ...audio, 'study.yaml': study }))).problems,
  ).toEqual([]);
  const plans = blocksIn('docs/analysis.md', 'yaml').map((block) => parsePlan(parse(block)));
  expect(plans.find(({ groups }) => groups).groups).toHaveLength(2);
});

test("the manual's examples of pages load without a warning", async () => {
  const pages = blocksIn('docs/study-file.md', 'yaml').slice(1).join('\n');
  const audio = Object.fromEntries(pages.match(/\w+\/\w+\.wav/g).map((file) => [file, tone(440)]));
  const folder = writeFiles(scratchFolder(), { ...audio, 'study.yaml': `pages:\n${pages}` });
  expect((await loadStudy(folder)).problems).toEqual([]);
});

test("the library renders and measures the manual's network, and names the field of a faulty one", () => {
  const network = parseNetwork(JSON.parse(blocksIn('docs/measures.md', 'json')[0]));
  const response = impulseResponse(network, { t60: 2 });
  expect(response).toHaveLength(3 * 48000);
  expect(response[network.delays[0]]).toBeCloseTo(
    network.inputGains[0] * network.outputGains[0],
    6,
  );
  expect(measureNetwork(network).operationsPerSample).toBeGreaterThanOrEqual(200);
  expect(() => measureNetwork({ ...network, delays: [0, 1, 2, 3] })).toThrow(/delays\[0\]/);
  expect(() => impulseResponse(network, { t60: 2 }, -1)).toThrow(InputError);
});
