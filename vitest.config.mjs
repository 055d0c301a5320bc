import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Files share a process, so that the compiler is loaded, warmed up and given its libraries only once.
    isolate: false,
    maxWorkers: '100%',
    // Tests build TypeScript programs and start processes; the limits only catch a hang.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
