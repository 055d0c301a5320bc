import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Not `*.test.ts`, which `npm test` would pick up.
    include: ['*.check.ts'],
    globalSetup: 'servers.ts',
    // Loggers are among what is tried.
    silent: true,
    testTimeout: 60_000,
    hookTimeout: 240_000,
  },
});
