import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Not `*.test.ts`, which `npm test` would pick up.
  test: { include: ['*.check.ts'], testTimeout: 300_000 },
});
