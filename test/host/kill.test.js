import { expect, test } from 'vitest';
import { auditSaves } from '../../bench/host/audit-saves.ts';
import { simulateListeners } from '../../src/cli/simulate/simulate-listeners.ts';
import { serve } from '../support/server.js';
import { mushraPage, writeStudy } from '../support/studies.js';

test('a server that is killed while it saves loses and doubles no acknowledged page', async () => {
  const [listeners, pageCount, killAfterSaves] = [15, 8, [10, 45, 80]];
  const study = writeStudy({
    pages: Array.from({ length: pageCount }, (_, i) => mushraPage(`p${i}`)),
  });
  let server = await serve(study);
  const pids = new Set([server.pid]);
  const acknowledged = [];
  let restarts = Promise.resolve();
  async function killAndRestart() {
    await server.stop('SIGKILL');
    server = await server.restart();
    pids.add(server.pid);
  }
  function onSaved(page) {
    if (killAfterSaves.includes(acknowledged.push(page))) restarts = restarts.then(killAndRestart);
  }

  await simulateListeners(server.url, { listeners, pauseS: 0.02, seed: 1, onSaved });
  await restarts;
  expect(pids.size).toBe(4);
  expect(auditSaves(study, acknowledged)).toEqual({
    stored: listeners * pageCount,
    lost: 0,
    doubled: 0,
  });
});
