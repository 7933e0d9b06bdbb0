import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function faultsIn(filePath, text) {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  return messages.filter(({ ruleId }) => ruleId === 'import-x/no-restricted-paths').length;
}

test.each([
  ['stimuli-gen/network/new.ts', '../measure/ripple.ts', 1],
  ['stimuli-gen/measure/new.ts', '../network/network.ts', 0],
  ['stimuli-gen/audio/new.ts', '../../analysis/index.ts', 1],
  ['analysis/results/new.ts', '../reading/combine.ts', 1],
  ['analysis/text/new.ts', '../../src/lib/terminal.ts', 1],
  ['src/lib/pages/new.ts', '../study/study.ts', 1],
  ['src/lib/results/new.ts', '$lib/server/host.ts', 1],
  ['src/lib/server/new.ts', '../../cli/options.ts', 1],
  ['src/cli/check/new.ts', '../export/run.ts', 1],
  ['src/cli/check/new.ts', '../../../analysis/text/wording.ts', 1],
  ['src/cli/check/new.ts', '../../../analysis/text/index.ts', 0],
])('the linter finds, where %s imports %s, %i fault', async (file, target, faults) => {
  for (const text of [`import type { A } from '${target}';`, `await import('${target}');`]) {
    expect(await faultsIn(file, text)).toBe(faults);
  }
});
