import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { backgroundQueue } from '../../src/lib/server/background-queue.ts';

/** A queue of tasks that take 1 ms each, by a clock that only the test moves. */
function queueOf(count) {
  const state = { nowMs: 0, done: [] };
  const enqueue = backgroundQueue(() => state.nowMs);
  for (let task = 0; task < count; task++) {
    enqueue(() => {
      state.nowMs++;
      state.done.push(task);
    });
  }
  return state;
}

test('other work gets its turn after 2 ms, however much is waiting, and all is done in order', async () => {
  const { done } = queueOf(200);
  await nextTurn();
  expect(done).toEqual([0, 1]);
  for (let turn = 1; turn < 100; turn++) await nextTurn();
  expect(done).toEqual([...Array(200).keys()]);
});

test('the queue keeps a share of the time when other work is slow', async () => {
  const state = queueOf(200);
  state.nowMs += 100;
  await nextTurn();
  expect(state.done).toHaveLength(25);
});
