import { expect, test } from 'vitest';
import { analyze } from '../../analysis/index.ts';
import { outlineOf } from '../../analysis/report/outline.ts';
import { responsesOf, simulatedRows } from './support.js';

const methodsOf = (results) =>
  outlineOf(results).find(({ heading }) => heading === 'Methods').content[0].text;

/** Of six who came, L5 was sent away after two of four trials, and L6 before the first. */
function studyWith(isGiven = () => true) {
  const rows = simulatedRows({ listeners: 5, trials: 4 }).filter(
    ([listener, trial]) => (listener !== 'L5' || trial < 't3') && isGiven(listener, trial),
  );
  const listeners = [1, 2, 3, 4, 5, 6].map((number) => ({
    id: `L${number}`,
    answers: {},
    ...(number > 4 && { screenedOut: 'failed an attention trial' }),
  }));
  return analyze(responsesOf(rows, { listeners }));
}

test('the design is described by the listeners who were kept, and all who came are counted', () => {
  const results = studyWith();
  expect(results.notes.join()).not.toContain('incomplete');
  const methods = methodsOf(results);
  expect(methods).toMatch(
    /test with 6 listeners.*removed 2 of 6 listeners and left 4.*a complete design/,
  );
  expect(methods).not.toContain('of the trials');
});

test('a trial that a kept listener skipped is still told', () => {
  const results = studyWith((listener, trial) => listener !== 'L1' || trial !== 't1');
  expect(results.notes.join()).toContain('each listener rated 3 to 4 of the 4 trials');
  expect(methodsOf(results)).toContain(
    'left 4. Each remaining listener rated 3 to 4 of the trials.',
  );
});
