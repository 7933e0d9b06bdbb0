import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  startListeners,
  takeTest,
  type AcknowledgedPage,
} from '../../src/cli/simulate/simulate-listeners.ts';
import type { StepView } from '../../src/lib/contract/protocol.ts';
import type { Rig } from './rig.ts';

/** Puts a server under load, and gives the saves whose times count. */
export type Load = (rig: Rig) => Promise<readonly AcknowledgedPage[]>;

/** Listeners who start together and take the whole study. */
export function panel(listeners: number, pauseS: number): Load {
  return async ({ connection, acknowledged }) => {
    const pace = { pauseS, onSaved: (page: AcknowledgedPage) => acknowledged.push(page) };
    const all = await startListeners(connection, { listeners, seed: 1 });
    await Promise.all(all.map((listener) => takeTest(listener, pace)));
    return acknowledged;
  };
}

const timedPages = 5;
const pagesLeftOver = 5;

/**
 * A stretch of a long run, late in the study, when the database and the dashboard are large. The
 * listeners get there untimed, at once and without audio. Only then do they listen and pause.
 */
export function crowd(listeners: number, pauseS: number): Load {
  return async ({ connection, acknowledged }) => {
    const onSaved = (page: AcknowledgedPage) => acknowledged.push(page);
    const all = await startListeners(connection, { listeners, seed: 1 });
    const isLate = (view: StepView) => view.stepCount - view.position <= timedPages + pagesLeftOver;
    const hurry = { pauseS: 0, onSaved, leavesAt: isLate };
    await Promise.all(all.map((listener) => takeTest({ ...listener, isCareless: true }, hurry)));

    const first = acknowledged.length;
    // Later saves are not timed, because the load falls as listeners leave.
    let timed: AcknowledgedPage[] | undefined;
    setTimeout(() => (timed = acknowledged.slice(first)), 1000 * timedPages * pauseS);
    const pace = { pauseS, onSaved, leavesAt: () => timed !== undefined };
    await Promise.all(all.map((listener) => takeTest(listener, pace)));
    return timed ?? acknowledged.slice(first);
  };
}

const listenersBackBeforeKill = 20;
const longestDelayMs = 50;

/** Kills the server at a random moment, each time that enough listeners are saving pages again. */
export function killed(listeners: number, kills: number): Load {
  return async ({ connection, acknowledged, killAndRestart }) => {
    const saves = new EventEmitter();
    const back = new Set<string>();
    let isOver = false;
    async function killRepeatedly() {
      for (let count = 0; count < kills; count++) {
        back.clear();
        while (back.size < listenersBackBeforeKill) await once(saves, 'saved');
        await sleep(longestDelayMs * Math.random());
        await killAndRestart();
      }
      isOver = true;
    }
    function onSaved(page: AcknowledgedPage) {
      acknowledged.push(page);
      back.add(page.token);
      saves.emit('saved');
    }
    // Whoever finishes is replaced, so that the last kill meets as many listeners as the first.
    async function keepSeatTaken(seed: number) {
      while (!isOver) {
        const [listener] = await startListeners(connection, { listeners: 1, seed });
        await takeTest(listener, { pauseS: 0, onSaved, leavesAt: () => isOver });
      }
    }
    const seats = Array.from({ length: listeners }, (_, seat) => keepSeatTaken(seat));
    await Promise.all([killRepeatedly(), ...seats]);
    return acknowledged;
  };
}
