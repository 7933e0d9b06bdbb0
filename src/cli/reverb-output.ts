// What render and convert have in common when they write.
import { existsSync, statSync } from 'node:fs';
import { say } from '../lib/terminal.ts';
import { UserError } from '../lib/user-error.ts';

function isSameFile(first: string, second: string): boolean {
  if (!existsSync(first) || !existsSync(second)) return false;
  const [a, b] = [first, second].map((file) => statSync(file, { bigint: true }));
  return a.ino === b.ino && a.dev === b.dev;
}

export function refuseToReplace(
  out: string,
  inputs: readonly (string | undefined)[],
  what: string,
): void {
  if (inputs.some((file) => file !== undefined && isSameFile(out, file))) {
    throw new UserError(
      `--out ${out}: this would replace the ${what} that is read. Give another name.`,
    );
  }
}

export function sayLevelled(gainDb: number): void {
  if (gainDb === 0) return;
  const change = `${gainDb < 0 ? 'down' : 'up'} by ${Math.abs(gainDb).toFixed(1)} dB`;
  say(`The reverb is turned ${change}, to be about as loud as the dry sound.`);
}
