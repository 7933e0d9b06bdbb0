import { expect, test } from 'vitest';
import { pageTypeOf } from '../../src/lib/pages/index.ts';
import { scalesOf } from '../../src/lib/study/edits.ts';
import { loadStudy } from '../../src/lib/study/load-study.ts';
import { mushraPage, writeStudy } from '../support/studies.js';

const load = (page, more) => loadStudy(writeStudy({ ...more, pages: [page] }));

/** Whether the server takes each of these answers on the page's first screen. */
async function accepts(page, answers, more) {
  const [screen] = (await load(page, more)).study.screens;
  const schema = pageTypeOf(screen).answerSchema(screen.settings, screen.stimuli.length);
  return answers.map((answer) => schema.safeParse(answer).success);
}

const stimuli = { low: 'low.wav', mid: 'mid.wav', high: 'high.wav' };
const lettered = (letters) => Object.fromEntries([...letters].map((name) => [name, 'low.wav']));
const asking = (question) => ({ type: 'finish', questionnaire: [{ name: 'q', ...question }] });

test('a config written for webMUSHRA gets the rule of the top score only if it asks for it', async () => {
  const [answers, itsKey] = [[[50, 70, 20]], { remoteService: 'service/write.php' }];
  expect(await accepts(mushraPage('a'), answers, itsKey)).toEqual([true]);
  expect(await accepts(mushraPage('a', { requireTopScore: true }), answers, itsKey)).toEqual([
    false,
  ]);
  expect(await accepts(mushraPage('a'), answers, { ...itsKey, format: 'colorless-study' })).toEqual(
    [false],
  );
  expect(await accepts(mushraPage('a'), answers)).toEqual([false]);
});

test('a scale takes its own steps only, and one with a centre needs no top score', async () => {
  const tenths = mushraPage('a', { scale: { min: 1, max: 5, step: 0.1 } });
  const answers = [
    [5, 1.1, 4.3],
    [4.9, 1, 1],
    [5, 1.15, 1],
    [5, 0.9, 1],
    [5, 100, 1],
    [5, 1],
  ];
  expect(await accepts(tenths, answers)).toEqual([true, false, false, false, false, false]);
  for (const scale of [{ centre: 2 }, { min: -3, max: 3 }]) {
    expect(await accepts(mushraPage('a', { scale }), [[0, 1, 2]])).toEqual([true]);
  }
});

test('a ranking removes each sound at most once, and leaves at least one', async () => {
  const answers = [[], [2], [2, 0], [2, 2], [0, 1, 2], [3]];
  const page = { type: 'ranking', id: 'r', stimuli };
  expect(await accepts(page, answers)).toEqual([true, true, true, false, false, false]);
  expect(await accepts({ ...page, forceRankAll: true }, answers.slice(1, 3))).toEqual([
    false,
    true,
  ]);
});

test('a tie is taken only where the page offers one, and a choice only from the options', async () => {
  const page = { type: 'preference', id: 'p', stimuli };
  expect(await accepts(page, [1, 'undecided'])).toEqual([true, false]);
  expect(await accepts({ ...page, tie: 'no' }, ['undecided'])).toEqual([false]);
  expect(await accepts({ ...page, tie: 'Equal' }, ['undecided'])).toEqual([true]);
  const several = asking({ type: 'multiple_choice', options: ['a', 'b'] });
  const replies = [[1, 0], [], [2], [0, 0], 0].map((reply) => [reply]);
  expect(await accepts(several, replies)).toEqual([true, false, false, false, false]);
  expect(await accepts(asking({ type: 'select', options: ['a'] }), [[0], [1]])).toEqual([
    true,
    false,
  ]);
});

test("an attribute takes the page's scale and labels, unless it has a scale of its own", async () => {
  const attributes = ['Width', { name: 'Warmth', scale: { min: -3, max: 3 } }];
  const page = mushraPage('a', { scale: { max: 10 }, scaleLabels: ['Narrow', 'Wide'], attributes });
  const { study } = await load(page);
  expect(scalesOf(study.screens[0], study)).toMatchObject([
    { attribute: 'Width', min: 0, max: 10, labels: ['Narrow', 'Wide'], unscreened: true },
    { attribute: 'Warmth', centre: 0, labels: ['Much less', 'Like the reference', 'Much more'] },
  ]);
});

test.each([
  [mushraPage('a', { scale: { min: 5, max: 1 } }), /^error: "scale" must have its "min" below/],
  [mushraPage('a', { scale: { max: 10, step: 3 } }), /^error: .*from 0 to 10 in steps of 3/],
  [mushraPage('a', { scale: { centre: 100 } }), /^error: .*"centre" on a step between 0 and 100/],
  [mushraPage('a', { scale: { center: 50 } }), /^warning: .*Did you mean "centre"/],
  [mushraPage('a', { attributes: ['Warmth', 'Warmth'] }), /^error: "Warmth" is listed twice/],
  [mushraPage('a', { attributes: [{ description: 'x' }] }), /^error: .*must be a name, or have/],
  [
    mushraPage('a', { scaleLabels: [...'0123456'] }),
    /^warning: .*"scale: { min: 0, max: 6, step: 1 }"/,
  ],
  [
    mushraPage('a', { stimuli: lettered('abcdefghijkl') }),
    /^warning: it has 13 signals.*maxStimuli/,
  ],
  [
    mushraPage('a', { type: 'bs1116', createAnchor35: true }),
    /^notice: .*a trial of its own.*webMUSHRA ignores/,
  ],
  [{ type: 'preference', id: 'p', stimuli: { low: 'low.wav' } }, /^error: .*at least two/],
  [asking({ type: 'select' }), /^error: .*no choices. List them under "options"/],
  [
    asking({ type: 'multiple_choice', options: ['a; b'] }),
    /^error: ";" stands between the choices/,
  ],
  [{ type: 'sorting' }, /^error: there is no page type "sorting". Choose from generic, /],
  [{ type: 'generic', autoplay: true }, /^warning: the unknown key "autoplay" is ignored.$/],
])('a doubtful page gets one message with its cause (%#)', async (page, message) => {
  const { problems } = await load(page);
  const told = problems.map(({ severity, message }) => `${severity}: ${message}`);
  expect(told).toEqual([expect.stringMatching(message)]);
});

test('the limit of 12 signals counts neither the open reference nor those that a listener is spared', async () => {
  const twelve = mushraPage('a', { stimuli: lettered('abcdefghijk') });
  const subset = mushraPage('a', { stimuli: lettered('abcdefghijklmnop'), maxStimuli: 11 });
  for (const page of [twelve, subset]) expect((await load(page)).problems).toEqual([]);
});
