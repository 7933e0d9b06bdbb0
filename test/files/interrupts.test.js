// Each process sends itself the signal at the moment in question, so nothing depends on speed.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { mainScript } from '../support/cli.js';
import { denseNetwork, folderWith, syntheticRoom } from '../support/reverbs.js';

const writeModule = new URL('../../dist/src/lib/files/write-output.js', import.meta.url);

/** How a process ended: by its exit code, or by the name of a signal. */
function endOf(path, ...args) {
  const { status, signal, stderr } = spawnSync(process.execPath, args, { cwd: path() });
  expect(String(stderr)).not.toMatch(/error/i);
  return signal ?? status;
}

function afterScript(script) {
  const path = folderWith({ 'old.txt': 'old' });
  const preamble = `import { writeManyOutputs, writeOutput, writeOutputs } from '${writeModule}';
    import { stat } from 'node:fs/promises';
    function* files(signal) {
      yield ['old.txt', 'new'];
      process.kill(process.pid, signal);
      for (const name of ['a', 'b', 'c']) yield ['more/' + name, 'new'];
    }`;
  const end = endOf(path, '--input-type=module', '--eval', preamble + script);
  const names = readdirSync(path(), { recursive: true }).sort();
  return { end, names, old: readFileSync(path('old.txt'), 'utf8') };
}

describe.skipIf(process.platform === 'win32')('where a process can be sent a signal', () => {
  test.each([
    'render network.json --t60 2 --out out.wav',
    'measure network.json',
    'measure room.wav --report out',
    'convert network.json --room room.wav --out out.dsp',
    'generate recipe.json --out out',
  ])('Ctrl-C ends "%s" in the middle of a calculation', (command) => {
    const inputs = {
      'network.json': denseNetwork('orthogonal'),
      'recipe.json': '{ "sections": { "hall": { "room": "room.wav" } } }',
      'room.wav': syntheticRoom({ slopes: [[0.5, 0.1]], seconds: 0.8 }),
    };
    const path = folderWith(inputs);
    // A process that outlives the signal by one statement ends with code 9.
    const interrupt = `data:text/javascript,
      Math.tan = Math.atan2 = () => { process.kill(process.pid, 'SIGINT'); process.exit(9); };`;
    expect(endOf(path, '--import', interrupt, mainScript, ...command.split(' '))).toBe('SIGINT');
    expect(readdirSync(path()).sort()).toEqual(Object.keys(inputs));
  });

  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('%s waits for a quick write, and undoes a long one', (signal, end) => {
    expect(afterScript(`writeOutputs('.', files('${signal}'));`)).toEqual({
      end,
      names: ['more', 'more/a', 'more/b', 'more/c', 'old.txt'],
      old: 'new',
    });
    expect(afterScript(`await writeManyOutputs('.', files('${signal}'));`)).toEqual({
      end,
      names: ['old.txt'],
      old: 'old',
    });
  });

  test('once a write is over, Ctrl-C no longer waits', () => {
    const script = `writeOutput('old.txt', 'new');
      process.once('beforeExit', () => { process.kill(process.pid, 'SIGINT'); process.exit(9); });`;
    expect(afterScript(script).end).toBe('SIGINT');
  });

  test.each([0, 1, 2, 3])(
    'Ctrl-C is not lost in work that follows a write after %i turns',
    (turns) => {
      const script = `writeOutput('old.txt', 'new');
      for (let turn = 0; turn < ${turns}; turn++) await stat('.');
      process.kill(process.pid, 'SIGINT');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);`;
      expect([130, 'SIGINT']).toContain(afterScript(script).end);
    },
  );
});
