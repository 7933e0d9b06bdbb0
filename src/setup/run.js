import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const dotEveryMs = 3000;

export const projectFolder = fileURLToPath(new URL('../..', import.meta.url));

/**
 * Runs a program in the project's folder, without a shell, and says whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [variables]
 */
export function run(program, args, variables = {}) {
  const env = { ...process.env, ...variables };
  return spawnSync(program, args, { cwd: projectFolder, stdio: 'inherit', env }).status === 0;
}

/**
 * Runs the npm that started this script as one line of progress. What npm prints is shown only if
 * it fails, and then this process exits.
 * @param {string} label
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [variables]
 */
export async function npm(label, args, variables) {
  const npmScript = process.env.npm_execpath;
  if (!npmScript) throw new Error('Run this through npm, as "npm start" or "npm test".');
  const env = { ...process.env, ...variables };
  const child = spawn(process.execPath, [npmScript, ...args], { cwd: projectFolder, env });
  child.stdin.end();
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));

  const start = Date.now();
  process.stderr.write(`${label} .`);
  const dots = setInterval(() => process.stderr.write('.'), dotEveryMs);
  const [status] = await once(child, 'close');
  clearInterval(dots);
  console.error(
    status === 0 ? ` ${Math.round((Date.now() - start) / 1000)} s` : ` failed:\n${output}`,
  );
  if (status !== 0) process.exit(1);
}
