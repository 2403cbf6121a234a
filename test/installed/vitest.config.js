import { defineConfig } from 'vitest/config';

// These need programs that "npm test" does without, and try the built files. Their names keep them out of it.
export default defineConfig({
  test: { include: ['test/installed/**/*.e2e.ts'], fileParallelism: false, testTimeout: 300_000, hookTimeout: 300_000 },
});
