import { spawnSync } from 'node:child_process';
import { test } from 'vitest';

/** Gives a function like `test`, which skips with a reason unless these programs are installed. */
export function testWithTools(...tools) {
  const missing = tools.filter((tool) => spawnSync(tool, ['--version']).error);
  return (title, body) =>
    test(title, (context) => {
      if (missing.length > 0) {
        // The default reporter does not print the note of a skip.
        console.warn(`Skipped: ${missing.join(' and ')} is not installed.`);
        context.skip();
      }
      return body(context);
    });
}
