import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'install' ? 'test/install/*.js' : 'test/**/*.test.js'],
    // These only catch hangs: no test asserts on how long anything takes.
    testTimeout: 180_000,
    hookTimeout: mode === 'install' ? 1_800_000 : 180_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
    maxWorkers: 2,
  },
}));
