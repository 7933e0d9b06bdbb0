import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { afterAll } from 'vitest';
import { colorless, mainScript } from './cli.js';
import { scratchFolder } from './folders.js';

const running = new Set();
afterAll(() => Promise.all([...running].map((stop) => stop())));

/** Runs `colorless serve` on a free loopback port until it is stopped or the test file ends. */
export async function serve(
  study,
  { port = 0, args = [], command = 'serve', script = mainScript } = {},
) {
  const child = spawn(process.execPath, [script, command, study, '--port', port, ...args]);
  const output = { stdout: '', stderr: '' };
  const closed = once(child, 'close');
  async function stop(signal = 'SIGTERM') {
    running.delete(stop);
    child.kill(signal);
    await closed;
  }
  running.add(stop);

  child.stderr.on('data', (text) => (output.stderr += text));
  await new Promise((resolve, reject) => {
    child.stdout.on(
      'data',
      (text) => /Dashboard: \S+\n/.test((output.stdout += text)) && resolve(),
    );
    closed.then(() => reject(new Error(output.stderr)));
  });
  const url = new URL(/Listeners: (\S+)/.exec(output.stdout)[1]);
  return {
    url: url.origin,
    dashboard: /Dashboard: (\S+)/.exec(output.stdout)[1],
    pid: child.pid,
    output,
    stop,
    restart: () => serve(study, { port: url.port, args, command, script }),
  };
}

/** Runs `colorless export`, and gives its folder and a reader of its tables. */
export async function exported(study, ...flags) {
  const folder = scratchFolder();
  const { code, stderr } = await colorless(['export', study, '--out', folder, ...flags]);
  if (code !== 0) throw new Error(stderr);
  const text = (name) => readFileSync(join(folder, name), 'utf8');
  return { folder, text, rows: (name) => parse(text(name), { columns: true }) };
}
