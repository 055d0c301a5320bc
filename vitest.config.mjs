import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Tests build TypeScript programs and start processes; the limits only catch a hang.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
