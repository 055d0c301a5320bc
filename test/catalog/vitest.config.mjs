import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Not `*.test.ts`, which `npm test` would pick up.
    include: ['*.check.ts'],
    globalSetup: 'servers.ts',
    testTimeout: 60_000,
    hookTimeout: 240_000,
  },
});
