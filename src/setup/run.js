import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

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
 * Runs the npm that started this script, and exits if it fails.
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [variables]
 */
export function npm(args, variables) {
  const npmScript = process.env.npm_execpath;
  if (!npmScript) throw new Error('Run this through npm, as "npm start" or "npm test".');
  if (!run(process.execPath, [npmScript, ...args], variables)) process.exit(1);
}
