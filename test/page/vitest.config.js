import { defineConfig } from 'vitest/config';
import shared from '../../vitest.config.js';

/** These tests need Chromium, so `npm test` leaves them out. */
export default defineConfig({
  test: { ...shared.test, include: ['test/page/*.test.ts'], exclude: [], expect: { poll: { timeout: 60_000 } } },
});
