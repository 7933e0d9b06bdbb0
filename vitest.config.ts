import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => {
  // This only catches hangs: no test asserts on how long anything takes.
  const timeoutMs = mode === 'install' ? 1_800_000 : 180_000;
  return {
    test: {
      include: [mode === 'install' ? 'test/install/*.js' : 'test/**/*.test.js'],
      testTimeout: timeoutMs,
      hookTimeout: timeoutMs,
      expect: { requireAssertions: true, poll: { timeout: 30_000 } },
      // One more than two cores, as browser tests spend much of their time waiting for sounds.
      maxWorkers: 3,
      isolate: false,
      setupFiles: 'test/support/fresh-modules.js',
    },
  };
});
