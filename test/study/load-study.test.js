import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadStudy } from '../../src/lib/study/load-study.ts';
import { UserError } from '../../src/lib/user-error.ts';
import { colorless } from '../support/cli.js';
import { scratchFolder } from '../support/folders.js';
import {
  mushraPage,
  tone,
  writeEveryPageStudy,
  writeFiles,
  writeStudy,
} from '../support/studies.js';

const load = (study) => loadStudy(writeStudy(study));
const messagesOf = async (study) =>
  (await load(study)).problems.map(({ severity, message }) => `${severity}: ${message}`);

const faulty = `pages:
  - type: mushra
    id: first
    reference: original.wav
    enableLoopin: true
    stimuli:
      low: absent.wav
      high: study.yaml
  - type: mushra
    id: second
    refrence: original.wav
    stimuli: { low: low.wav }
  - type: spatial
    id: third
  - type: volume
    stimulus: low.wav
    defaultVolume: 50
`;

test('check lists every problem in one go, each with its line, page and file', async () => {
  const { code, stdout, stderr } = await colorless(['check', writeStudy(faulty), '--json']);
  const about = (text) => expect.stringContaining(text);
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    problems: [
      {
        severity: 'warning',
        line: 5,
        page: 'first',
        message: about('Did you mean "enableLooping"?'),
      },
      { severity: 'error', line: 7, page: 'first', file: 'absent.wav' },
      {
        severity: 'error',
        line: 8,
        page: 'first',
        file: 'study.yaml',
        message: about('not a WAV'),
      },
      { severity: 'error', line: 9, page: 'second', message: about('"reference" is missing') },
      {
        severity: 'warning',
        line: 11,
        page: 'second',
        message: about('Did you mean "reference"?'),
      },
      { severity: 'error', line: 13, page: 'third', message: about('"spatial" are not supported') },
      { severity: 'error', line: 17, message: '"defaultVolume" must be at most 1.' },
    ],
  });
  expect(stderr).toMatch(
    /^error: 5 things must be put right:\n {2}\S+study.yaml, line 7, page "first": absent.wav/,
  );
});

test('check estimates the duration from the pages that one listener gets', async () => {
  const pages = [['random 10', ...Array.from({ length: 30 }, (_, i) => mushraPage(`p${i}`))]];
  const { code, stdout } = await colorless(['check', writeStudy({ pages })]);
  // Each page: 5 s to turn it, 4 sounds of 1 s heard twice, and 3 judgements of 4 s.
  expect([code, stdout]).toEqual([
    0,
    expect.stringContaining('10 pages with 10 trials at 48000 Hz, in about 5 minutes'),
  ]);
});

test("a config's audio is found from webMUSHRA's root, and --root overrides that", async () => {
  const config = writeEveryPageStudy();
  expect((await loadStudy(config)).study).toBeDefined();
  const moved = join(scratchFolder(), 'moved.yaml');
  renameSync(config, moved);
  expect((await loadStudy(moved)).study).toBeUndefined();
  expect((await loadStudy(moved, { root: dirname(dirname(config)) })).study).toBeDefined();
});

test('a path may have a leading slash or another letter case', async () => {
  const page = mushraPage('a', { stimuli: { low: '/low.wav', high: './HIGH.WAV' } });
  expect(await messagesOf({ pages: [page] })).toEqual([]);
});

test('repeated and missing ids are kept apart, and never take an id that is in use', async () => {
  const pages = [
    { type: 'generic', id: 'a' },
    ...['a', 'a', 'a_2', undefined, 7].map((id) => mushraPage(id)),
  ];
  const { study, problems } = await load({ pages });
  expect(study.screens.map(({ pageId }) => pageId)).toEqual([
    'a',
    'a',
    'a_3',
    'a_2',
    'mushra_4',
    '7',
  ]);
  expect(problems.map(({ page }) => page)).toEqual(['a_3', 'mushra_4']);
});

test('the hidden reference can be another file, or absent, and then no score need be 100', async () => {
  const pages = [
    mushraPage('twin', { hiddenReference: 'mid.wav' }),
    mushraPage('none', { hiddenReference: false }),
  ];
  const [twin, none] = (await load({ pages })).study.screens;
  expect(twin.reference.file).toBe('original.wav');
  expect(twin.stimuli[2]).toMatchObject({ condition: 'reference', file: 'mid.wav' });
  expect(none.stimuli.map(({ condition }) => condition)).toEqual(['low', 'high']);
  expect([twin, none].map(({ settings }) => settings.requireTopScore)).toEqual([true, false]);
});

test('the standard\'s limits on a trial give a warning, which "strict: false" silences', async () => {
  const stimuli = Object.fromEntries([...'abcdefghijkl'].map((name) => [name, 'long.wav']));
  const pages = [true, false].map((strict) =>
    mushraPage(String(strict), { stimuli, strict, reference: 'long.wav' }),
  );
  const folder = writeFiles(writeStudy({ pages }), { 'long.wav': tone(440, { seconds: 12.5 }) });
  const { study, problems } = await loadStudy(folder);
  expect(study).toBeDefined();
  expect(problems.map(({ page, message }) => [page, message.split(';')[0]])).toEqual([
    ['true', 'it has 13 signals to judge'],
    ['true', 'its audio lasts 12.5 s'],
  ]);
});

const question = (more) => ({
  type: 'questionnaire',
  questionnaire: [{ type: 'text', name: 'q', ...more }],
});

test.each([
  [
    { pages: [mushraPage('a', { stimuli: { reference: 'low.wav' } })] },
    /^error: .*hidden signal named "reference"/,
  ],
  [{ pages: [mushraPage('a'), 'random'] }, /^error: "random" must be the first entry/],
  [{ pages: [['random 2', mushraPage('a')]] }, /^error: .*from 1 to 1/],
  [{ pages: [{ type: 'mushara' }] }, /^error: .*The nearest is "mushra"/],
  [
    { pages: [mushraPage('a', { randomize: 'maybe' })] },
    /^error: "randomize" must be true or false/,
  ],
  [{ pages: [question({ type: 'likert' })] }, /^error: the question "q" has no choices/],
  [{ pages: [question({ lable: 'Age' })] }, /^warning: .*Did you mean "label"/],
  [{ pages: [question(), question()] }, /^warning: .*saved as "q_2"/],
  [{ pages: [question({ name: 'trial_id' })] }, /^warning: .*saved as "trial_id_2"/],
  [
    { pages: [{ type: 'finish', redirect: 'javascript:go()' }] },
    /^error: "redirect" must be a web address/,
  ],
  [
    { pages: [{ type: 'generic', content: '<img src="../outside.png">' }] },
    /^warning: .*lies outside/,
  ],
  [
    { pages: [{ type: 'generic', content: '<a href="study.yaml">x</a>' }] },
    /^warning: study.yaml is not served/,
  ],
  [
    { pages: [{ type: 'generic', content: 'x'.repeat(200_001) }] },
    /^error: "content" has more than 200000/,
  ],
  [{ pages: [question()], texts: { nxet: 'On' } }, /^warning: .*Did you mean "next"/],
  [{ pages: [question()], language: 'fi' }, /^warning: there are no texts for "fi"/],
  [{ pages: [mushraPage('a')], analysis: { training: ['b'] } }, /^warning: .*names the trial "b"/],
  [
    { pages: [mushraPage('a')], analysis: { reference: 'reference', anchors: { low: 'lov' } } },
    /^warning: .*names the condition "lov".*nearest is "low"/,
  ],
  [{ pages: [mushraPage('a')], analysis: { training: ['A'] } }, /^warning: .*names the trial "A"/],
  [{ pages: [] }, /^error: "pages" must list at least one page/],
])('a fault in a study gets one message with its cause (%#)', async (study, message) => {
  expect(await messagesOf(study)).toEqual([expect.stringMatching(message)]);
});

test('a study of a newer format version is refused', async () => {
  await expect(load({ format: 'colorless-study', version: 2, pages: [] })).rejects.toThrow(
    /version 2.*Update/,
  );
});

test('a truncated or altered config gives a study, a list of problems or a clear error', async () => {
  const config = writeEveryPageStudy();
  const text = readFileSync(config, 'utf8');
  const insertion = fc.constantFrom(
    '',
    ': ',
    '- ',
    '\n',
    '[',
    '{}',
    '[]',
    '"',
    '~',
    '0',
    '*a',
    '\0',
    '__proto__: ',
  );
  const edit = fc.tuple(fc.nat(text.length), fc.oneof(fc.nat(30), fc.nat(text.length)), insertion);
  const property = fc.asyncProperty(edit, async ([at, cut, inserted]) => {
    writeFileSync(config, text.slice(0, at) + inserted + text.slice(at + cut));
    const outcome = await loadStudy(config).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(UserError);
    else expect(outcome.problems.some(({ severity }) => severity === 'error')).toBe(!outcome.study);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
