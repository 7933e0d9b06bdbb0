import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const mainScript = fileURLToPath(new URL('../../dist/src/cli/main.js', import.meta.url));

/** Runs the built command and resolves to its exit code and output, whether or not it failed. */
export function colorless(args, options = {}) {
  return new Promise((resolve) => {
    const settings = { maxBuffer: 1e8, ...options };
    execFile(process.execPath, [mainScript, ...args], settings, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** A slow machine shows the bar for preparing audio, and a quick one does not. */
export function withoutProgress(stderr) {
  return stderr.replace(/^Preparing audio [#.]+ .*\n+/gm, '');
}
